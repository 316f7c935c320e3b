package org.trackzero.scenario.facts;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.Function;
import org.trackzero.scenario.guest.FailedExpectationException;
import org.trackzero.scenario.stage.Action;
import org.trackzero.scenario.stage.ExecutionContext;
import org.trackzero.scenario.syntax.ByteList;
import org.trackzero.scenario.syntax.Tokenizer;

/** The bytes of the last transfer, {@code peek} or {@code scan}. */
public final class BytesFact implements Fact {
    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final int SHOWN = 16;

    @Override
    public String name() {
        return "bytes";
    }

    @Override
    public String print(ExecutionContext context) {
        return HEX.formatHex(context.trafficFor(name()).bytes());
    }

    @Override
    public Action expectation(Tokenizer tokenizer) {
        return expectation(
                tokenizer, "bytes differ", context -> context.trafficFor(name()).bytes());
    }

    /** Reads {@code [at OFFSET] BYTES}, to be compared with any bytes. A failure begins with the given words. */
    public static Action expectation(Tokenizer tokenizer, String failure, Function<ExecutionContext, byte[]> actual) {
        boolean part = tokenizer.take("at");
        int offset = part ? (int) tokenizer.number("an offset", ByteList.MAX_SIZE) : 0;
        ByteList list = ByteList.read(tokenizer);
        return Action.checked(check -> list.files().forEach(check::willRead), context -> {
            byte[] expected = context.bytes(list);
            byte[] all = actual.apply(context);
            int end = part ? Math.min(all.length, offset + expected.length) : all.length;
            byte[] found = Arrays.copyOfRange(all, Math.min(offset, end), end);
            int differs = Arrays.mismatch(expected, found);
            if (differs >= 0) {
                boolean lengthCounts = expected.length != found.length;
                throw new FailedExpectationException(
                        failure + " at offset " + (offset + differs),
                        excerpt(expected, differs) + (lengthCounts && !part ? describeLength(expected) : ""),
                        excerpt(found, differs) + (lengthCounts ? describeLength(all) : ""));
            }
        });
    }

    private static String excerpt(byte[] bytes, int from) {
        int to = Math.min(bytes.length, from + SHOWN);
        return from == to ? "the end of the data" : HEX.formatHex(bytes, from, to) + (to < bytes.length ? "..." : "");
    }

    private static String describeLength(byte[] bytes) {
        return " (" + bytes.length + " in total)";
    }
}

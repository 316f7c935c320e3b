package org.trackzero.scenario.syntax;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.trackzero.api.part.BadInputException;
import org.trackzero.media.FileErrors;

/** The BYTES of a line: numbers, {@code NUMBER*COUNT}, quoted text and {@code @file}. Immutable. */
public final class ByteList {
    /** More than any host's memory or any disk holds. */
    public static final int MAX_SIZE = 1 << 24;

    public static final ByteList EMPTY = new ByteList();

    /** Each is given the way to find where a file really is. */
    private final List<Function<UnaryOperator<Path>, byte[]>> pieces = new ArrayList<>();

    private final List<Path> files = new ArrayList<>();

    private ByteList() {}

    /** Reads at least one item, and continues to the end of the line or to one of the keywords. */
    public static ByteList read(Tokenizer tokenizer, String... keywords) {
        tokenizer.require("a list of bytes");
        ByteList list = new ByteList();
        long known = 0;
        do {
            known += list.readItem(tokenizer);
            checkSize(known);
        } while (tokenizer.hasMore() && !List.of(keywords).contains(tokenizer.peek()));
        return list;
    }

    /** Returns the item's length, as far as the line gives it. */
    private int readItem(Tokenizer tokenizer) {
        if (tokenizer.atQuote()) {
            byte[] text = tokenizer.longText("text").getBytes(StandardCharsets.UTF_8);
            pieces.add(locate -> text);
            return text.length;
        }
        if (tokenizer.takeMark("@")) {
            Path file = tokenizer.path("a file name after @");
            files.add(file);
            pieces.add(locate -> contents(locate.apply(file)));
            return 0;
        }
        String word = tokenizer.word("a byte");
        int star = word.indexOf('*');
        byte value = (byte) Numbers.number(star < 0 ? word : word.substring(0, star), "a byte", 0xFF);
        int count = star < 0 ? 1 : (int) Numbers.number(word.substring(star + 1), "the count after *", MAX_SIZE);
        pieces.add(locate -> {
            byte[] run = new byte[count];
            Arrays.fill(run, value);
            return run;
        });
        return count;
    }

    /** The files that {@link #bytes} will read. */
    public List<Path> files() {
        return List.copyOf(files);
    }

    /** Reads the files now, because an earlier line may have written them. */
    public byte[] bytes(UnaryOperator<Path> locate) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (var piece : pieces) {
            all.writeBytes(piece.apply(locate));
            checkSize(all.size());
        }
        return all.toByteArray();
    }

    private static void checkSize(long size) {
        if (size > MAX_SIZE) {
            throw new BadInputException("too many bytes: the list has " + size + ", and the limit is " + MAX_SIZE);
        }
    }

    private static byte[] contents(Path file) {
        try (var in = Files.newInputStream(file)) {
            return in.readNBytes(MAX_SIZE + 1);
        } catch (IOException e) {
            throw FileErrors.refusal(file + ": cannot be read", e);
        }
    }
}

package org.trackzero.scenario.facts;

import java.util.List;
import java.util.function.ToLongFunction;
import org.trackzero.api.bus.Width;
import org.trackzero.api.part.BadInputException;
import org.trackzero.scenario.guest.FailedExpectationException;
import org.trackzero.scenario.stage.Action;
import org.trackzero.scenario.stage.ExecutionContext;
import org.trackzero.scenario.syntax.Numbers;
import org.trackzero.scenario.syntax.Tokenizer;

/** A fact that is a number or a duration, and so takes a range and a mask. */
record NumberFact(String name, Style style, ToLongFunction<ExecutionContext> source) implements Fact {
    enum Style {
        FLAG(1),
        COUNT(Long.MAX_VALUE),
        BYTE(0xFF),
        STATUS(0xFF),
        REGISTER(0xFFFF_FFFFL),
        /** A byte, a word or a status, as the last read was. */
        LAST_READ(0xFFFF),
        DURATION(Long.MAX_VALUE);

        private final long max;

        Style(long max) {
            this.max = max;
        }
    }

    private static final long NO_MASK = -1;

    @Override
    public String print(ExecutionContext context) {
        return plain(source.applyAsLong(context), context);
    }

    @Override
    public Action expectation(Tokenizer tokenizer) {
        List<String> ends = tokenizer.range("mask");
        long low = parse(ends.get(0));
        long high = parse(ends.get(ends.size() - 1));
        if (low > high) {
            throw new BadInputException(
                    "invalid range " + String.join("..", ends) + ": expected LOW..HIGH with LOW not above HIGH");
        }
        long mask =
                style != Style.DURATION && tokenizer.take("mask") ? tokenizer.number("a mask", 0xFFFF_FFFFL) : NO_MASK;
        return context -> {
            long actual = source.applyAsLong(context);
            boolean holds =
                    low == high ? (actual & mask) == (low & mask) : (actual & mask) >= low && (actual & mask) <= high;
            if (!holds) {
                String expected = low == high
                        ? named(low, context)
                        : formatForMessage(low, context) + ".." + formatForMessage(high, context);
                throw new FailedExpectationException(
                        name,
                        expected + (mask == NO_MASK ? "" : " under mask " + Numbers.hex(mask, 2)),
                        named(actual, context));
            }
        };
    }

    private long parse(String word) {
        if (style == Style.DURATION) {
            return word.equals("0") ? 0 : Numbers.duration(word);
        }
        return Numbers.number(word, name, style.max);
    }

    private String plain(long value, ExecutionContext context) {
        return switch (style) {
            case FLAG, COUNT -> Long.toString(value);
            case BYTE, STATUS, REGISTER -> Numbers.hex(value, 2);
            case LAST_READ -> Numbers.hex(value, context.guest().lastRead().width() == Width.WORD ? 4 : 2);
            case DURATION -> Numbers.micros(value);
        };
    }

    /** A failure message gives a duration in its most readable unit; {@code print} always uses microseconds. */
    private String formatForMessage(long value, ExecutionContext context) {
        return style == Style.DURATION ? Numbers.brief(value) : plain(value, context);
    }

    private String named(long value, ExecutionContext context) {
        boolean status = style == Style.STATUS
                || (style == Style.LAST_READ && context.guest().lastRead().isStatus() && value <= 0xFF);
        return status ? context.wd().describeStatus((int) value) : formatForMessage(value, context);
    }
}

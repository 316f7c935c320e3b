package org.trackzero.api.latch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.trackzero.api.controller.Controller;

/** A condition on a board's latch and its chip's outputs. Bits 8 to 15 are those of a second latch. Immutable. */
public final class When {
    /** A wire that is tied active. */
    public static final When ALWAYS = new When(new Term(0, 0));

    /** A function that the board lacks. */
    public static final When NEVER = new When();

    static final int ONE_SHOT_BIT = 1 << 30;

    /** The board's {@link LatchBoard.Builder#motorOneShot one-shot} has not timed out. */
    public static final When ONE_SHOT_RUNNING = new When(new Term(ONE_SHOT_BIT, ONE_SHOT_BIT));

    static final int LATCH_BITS = 0xFFFF;
    private static final int FIRST_PIN_BIT = 16;
    private static final List<Controller.Output> PINS = List.of(Controller.Output.values());

    /** It holds when any of these does. */
    private final Term[] terms;

    private record Term(int mask, int levels) {}

    private When(Term... terms) {
        this.terms = terms;
    }

    public static When high(int bit) {
        return bits(latchBit(bit), latchBit(bit));
    }

    public static When low(int bit) {
        return bits(latchBit(bit), 0);
    }

    /** The latch's bits under a mask have these levels. */
    public static When bits(int mask, int levels) {
        if ((mask & ~LATCH_BITS) != 0 || (levels & ~mask) != 0) {
            throw new IllegalArgumentException(
                    "invalid mask 0x" + Integer.toHexString(mask) + " or levels 0x" + Integer.toHexString(levels)
                            + ": the mask must be within bits 0 to 15, and the levels within the mask");
        }
        return new When(new Term(mask, levels));
    }

    public static When asserted(Controller.Output pin) {
        return new When(new Term(bitOf(pin), bitOf(pin)));
    }

    public static When released(Controller.Output pin) {
        return new When(new Term(bitOf(pin), 0));
    }

    public When and(When other) {
        List<Term> products = new ArrayList<>();
        for (Term left : terms) {
            for (Term right : other.terms) {
                if (((left.levels ^ right.levels) & left.mask & right.mask) == 0) {
                    products.add(new Term(left.mask | right.mask, left.levels | right.levels));
                }
            }
        }
        return new When(products.toArray(new Term[0]));
    }

    public When or(When other) {
        Term[] both = Arrays.copyOf(terms, terms.length + other.terms.length);
        System.arraycopy(other.terms, 0, both, terms.length, other.terms.length);
        return new When(both);
    }

    private static int latchBit(int bit) {
        return 1 << Objects.checkIndex(bit, FIRST_PIN_BIT);
    }

    /** A pin's mask in the word that {@link #holds} takes, above the latches. */
    static int bitOf(Controller.Output pin) {
        return 1 << (FIRST_PIN_BIT + PINS.indexOf(pin));
    }

    boolean holds(int word) {
        for (Term term : terms) {
            if ((word & term.mask) == term.levels) {
                return true;
            }
        }
        return false;
    }

    /** The bits of the word that the condition reads. */
    int inputs() {
        int all = 0;
        for (Term term : terms) {
            all |= term.mask;
        }
        return all;
    }

    List<Controller.Output> pins() {
        return PINS.stream().filter(pin -> (inputs() & bitOf(pin)) != 0).toList();
    }

    /** Whether the condition is exactly the OR of its {@link #pins}. */
    boolean isWiredOr() {
        return (inputs() & ONE_SHOT_BIT) == 0
                && Arrays.stream(terms).allMatch(term -> Integer.bitCount(term.mask) == 1 && term.levels > LATCH_BITS);
    }
}

package org.trackzero.wasm;

import org.jspecify.annotations.Nullable;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.wire.Line;
import org.trackzero.floppy.Floppy;

/** Computes how many cycles JavaScript may accumulate before it must pass them to {@link Floppy#tick}. */
final class TickBudget {
    /** The position of a budget in the result of a read, which must fit a non-negative {@code int}. */
    static final int SHIFT = Byte.SIZE + 1;

    private static final int MAX_CYCLES = Integer.MAX_VALUE >> SHIFT;

    private final Floppy floppy;

    /** The chip's BUSY line while fast loading is on. Borrowing the parts slows later transfers, so it is not done before. */
    private @Nullable Line busy;

    private int callbackDepth;

    TickBudget(Floppy floppy, boolean fastLoading) {
        this.floppy = floppy;
        setFastLoading(fastLoading);
    }

    void setFastLoading(boolean enabled) {
        floppy.fastLoading(enabled);
        busy = enabled ? floppy.withParts(parts -> parts.chip().line(Controller.Output.BUSY)) : null;
    }

    /** Call it before a callback into JavaScript, during which an event is in progress. */
    void beginCallback() {
        callbackDepth++;
    }

    void endCallback() {
        callbackDepth--;
    }

    /** Returns 0 if each tick must be passed on, as while fast loading looks for the guest's polling loop. */
    int getCycles() {
        return callbackDepth > 0 || (busy != null && busy.asserted())
                ? 0
                : Math.min(floppy.cyclesToNextEvent(), MAX_CYCLES);
    }
}

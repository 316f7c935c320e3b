package org.trackzero.wasm;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.teavm.interop.Export;
import org.teavm.jso.JSExport;
import org.teavm.jso.JSExportClasses;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSObject;

/**
 * The module's static functions. Those with {@link Export} are the hot calls, which take only numbers and apply to the
 * selected instance. Each first ticks {@code deferredCycles}, and reports an exception through {@link Failures}.
 */
@JSExportClasses({BuilderBinding.class, FloppyBinding.class, StateBinding.class})
public final class ModuleExports {
    @JSFunctor
    interface Thrower extends JSObject {
        void run();
    }

    private static @Nullable FloppyBinding selected;

    private ModuleExports() {}

    /** Sets the instance of the hot calls. Unlike a table of handles, this leaves other instances to the garbage collector. */
    @JSExport
    public static void select(FloppyBinding instance) {
        selected = instance;
    }

    @JSExport
    public static void setFailureHandler(Failures.Handler handler) {
        Failures.setHandler(handler);
    }

    /** Runs {@code thrower}, which rethrows an exception that JavaScript caught, to report its type and message. */
    @JSExport
    public static void reportFailure(Thrower thrower) {
        try {
            thrower.run();
        } catch (RuntimeException e) {
            Failures.report(e);
        }
    }

    private static FloppyBinding catchUp(int deferredCycles) {
        FloppyBinding instance = Objects.requireNonNull(selected);
        if (deferredCycles > 0) {
            instance.floppy.tick(deferredCycles);
        }
        return instance;
    }

    private static int fail(RuntimeException cause) {
        Failures.report(cause);
        return 0;
    }

    /** Returns the new tick budget. */
    @Export(name = "tick")
    public static int tick(int deferredCycles, int cycles) {
        try {
            FloppyBinding instance = catchUp(deferredCycles);
            instance.floppy.tick(cycles);
            return instance.budget.getCycles();
        } catch (RuntimeException e) {
            return fail(e);
        }
    }

    /** Returns the new tick budget. */
    @Export(name = "tickTo")
    public static int tickTo(int deferredCycles, double counter) {
        try {
            FloppyBinding instance = catchUp(deferredCycles);
            instance.floppy.tickTo((long) counter);
            return instance.budget.getCycles();
        } catch (RuntimeException e) {
            return fail(e);
        }
    }

    /** Returns the byte in bits 0 to 7, in bit 8 whether the read can be repeated with no effect, and then the tick budget. */
    @Export(name = "read")
    public static int read(int deferredCycles, int address) {
        try {
            FloppyBinding instance = catchUp(deferredCycles);
            int value = instance.floppy.read(address);
            int budget = instance.budget.getCycles();
            boolean repeatable = budget > 0 && instance.floppy.poll(address) == value;
            return budget << TickBudget.SHIFT | (repeatable ? 1 << Byte.SIZE : 0) | value;
        } catch (RuntimeException e) {
            return fail(e);
        }
    }

    /** Returns the new tick budget. */
    @Export(name = "write")
    public static int write(int deferredCycles, int address, int value) {
        try {
            FloppyBinding instance = catchUp(deferredCycles);
            instance.floppy.write(address, value);
            return instance.budget.getCycles();
        } catch (RuntimeException e) {
            return fail(e);
        }
    }

    @Export(name = "cyclesToNextEvent")
    public static int getCyclesToNextEvent(int deferredCycles) {
        try {
            return catchUp(deferredCycles).floppy.cyclesToNextEvent();
        } catch (RuntimeException e) {
            return fail(e);
        }
    }

    /** Returns 1 if DRQ is asserted. Fast loading counts this call as polling. */
    @Export(name = "pollDrq")
    public static int pollDrq(int deferredCycles) {
        try {
            return catchUp(deferredCycles).floppy.drq() ? 1 : 0;
        } catch (RuntimeException e) {
            return fail(e);
        }
    }

    /** Returns {@link FloppyBinding#getLevels}. */
    @Export(name = "getLevels")
    public static int getLevels() {
        try {
            return catchUp(0).getLevels();
        } catch (RuntimeException e) {
            return fail(e);
        }
    }

    /** Returns 1 if the board answers at {@code address}. */
    @Export(name = "decodes")
    public static int decodes(int address) {
        try {
            return catchUp(0).floppy.decodes(address) ? 1 : 0;
        } catch (RuntimeException e) {
            return fail(e);
        }
    }

    /** Never called. TeaVM drops an {@link Export} function that no other export can reach. */
    @JSExport
    public static int retainHotCalls(int value) {
        return tick(value, value)
                + tickTo(value, value)
                + read(value, value)
                + write(value, value, value)
                + getCyclesToNextEvent(value)
                + pollDrq(value)
                + getLevels()
                + decodes(value);
    }
}

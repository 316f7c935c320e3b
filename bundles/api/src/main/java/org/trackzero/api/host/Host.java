package org.trackzero.api.host;

import java.util.Map;
import java.util.Optional;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.bus.Memory;
import org.trackzero.api.part.Part;
import org.trackzero.api.wire.Line;

/**
 * The emulated computer that contains the floppy subsystem. It owns time, memory and address decoding. One thread at a
 * time runs it, between {@link #start} and {@link #stop}. Instants are in nanoseconds. Its saved state includes its
 * time.
 */
public interface Host extends Part {
    /** The present instant. */
    long now();

    /** Runs the whole machine, backplane included, up to an instant, or to the end of an instruction that spans it. */
    void runUntil(long instant);

    Bus bus();

    Memory memory();

    /** The lines that scenarios can read, as the host has combined them, such as {@code nmi}. */
    Map<String, Line> lines();

    /** The reset button, which also resets the backplane. */
    void reset();

    /** The keyboard and the screen, while there is firmware to run. */
    default Optional<Terminal> terminal() {
        return Optional.empty();
    }

    /** A view of the processor, while there is firmware to run. */
    default Optional<Processor> processor() {
        return Optional.empty();
    }

    /**
     * Halts the processor between two instructions, or resumes it, so that external code can use the bus without the
     * firmware serving the same requests. Time still advances. This state is not saved, and a host with no processor
     * ignores the call.
     */
    default void holdProcessor(boolean held) {}

    /**
     * Whether the host only advances the time, to the nanosecond, and its accesses take no time. The code that drives
     * its bus may then use {@link Backplane#takeRun bulk transfers}.
     */
    default boolean onlyKeepsTime() {
        return false;
    }

    /** Whether the host has a thread of its own. If so, only that thread accesses the machine once it has started. */
    default boolean runsItself() {
        return false;
    }

    /** Called once, when the machine is wired. A host that runs itself starts its thread here. */
    default void start() {}

    /** Called once, on any thread, before the disks are saved. A host that runs itself returns when it has stopped. */
    default void stop() {}
}

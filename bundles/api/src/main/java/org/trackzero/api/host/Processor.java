package org.trackzero.api.host;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A host's processor as a debugger sees it. It is confined to the emulation thread, and reading it has no side effect.
 */
public interface Processor {
    /**
     * One register and its value when it was read.
     *
     * @param name in lower case, such as {@code pc} or {@code d0}
     * @param value unsigned
     */
    record Register(String name, int bits, long value) {}

    /** Every register that a program can see, {@code pc} first. Call it between instructions. */
    List<Register> registers();

    /** The address of the next instruction. Call it between instructions. */
    int pc();

    /** The address of the instruction that is making a bus access. Empty if the access is not the processor's. */
    OptionalInt instruction();

    /** The byte of RAM or ROM that the processor would now read at an address. Empty where there is a device, or nothing. */
    OptionalInt peek(int address);

    /**
     * Sets or clears the one condition that ends {@link Host#runUntil} early. It is evaluated before each instruction,
     * and periodically while the processor waits. It must change nothing in the machine, which runs the same with it as
     * without.
     */
    void stopWhen(@Nullable BooleanSupplier condition);

    /** Whether time passes with no instruction being executed, as after STOP or during wait states. */
    default boolean isWaiting() {
        return false;
    }

    /** The processor's branch trace, which records from the first call on. Empty if it keeps none. */
    default Optional<BranchTrace> getBranchTrace() {
        return Optional.empty();
    }
}

package org.trackzero.subsystem.port;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.adapter.Driver;
import org.trackzero.api.bus.Memory;

/** The host's services for a subsystem. Unless noted, the emulation thread calls it. */
public interface HostPort {
    /** The present instant, in nanoseconds. */
    long now();

    /** The RAM that a DMA board reaches. */
    Memory getMemory();

    /** Why a board cannot be connected to this host; empty if it can. */
    default Optional<String> findMismatch(AdapterModel board) {
        return Optional.empty();
    }

    /** The guest code for a new board, if the host uses any. Its state is saved with the board's. */
    default Optional<Driver> createDriver(AdapterModel board) {
        return Optional.empty();
    }

    /**
     * Whether the emulation thread blocks in {@link #awaitCondition} while a part is being updated. If so, the old part is
     * saved and dropped at once. If not, it stays wired until its successor arrives, and the subsystem is suspended.
     */
    default boolean blocksDuringUpdates() {
        return false;
    }

    /**
     * Blocks until {@code condition} holds or {@code timeoutNanos} of real time have passed. Returns false to abandon
     * the wait.
     */
    default boolean awaitCondition(BooleanSupplier condition, long timeoutNanos) {
        return false;
    }

    /** Makes the threads in {@link #awaitCondition} test their conditions again. Any thread calls it. */
    default void signalWaiters() {}
}

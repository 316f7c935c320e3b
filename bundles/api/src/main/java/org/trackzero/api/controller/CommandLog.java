package org.trackzero.api.controller;

/** Receives a chip's commands and hardware events, on the emulation thread. It must not access the machine. */
@FunctionalInterface
public interface CommandLog {
    /**
     * Reports a command that has ended or been aborted. Times are in nanoseconds.
     *
     * @param words such as "Read Sector, track 12 sector 3: Record Not Found after 6 index pulses"
     */
    void ended(long startedAt, long endedAt, String words);

    /**
     * Follows a command's end, and reports one hardware event during it. The event may have been harmless.
     *
     * @param words such as "drive 0 lost 12 of 20 steps: the step interval was 6 ms, and its minimum is 40 ms"
     */
    default void cause(long at, String words) {}
}

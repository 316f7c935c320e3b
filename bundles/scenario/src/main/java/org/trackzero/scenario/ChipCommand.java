package org.trackzero.scenario;

/**
 * A command that the chip carried out. Immutable; instants are in nanoseconds.
 *
 * @param words as in the log
 * @param cylinder where the selected drive's head was at its end, or -1 with no drive selected
 * @param failed whether it ended with an error
 */
public record ChipCommand(long startedAt, long endedAt, String words, int cylinder, boolean failed) {}

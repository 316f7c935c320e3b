package org.trackzero.scenario;

/**
 * A hardware event that changed what the guest received. Immutable.
 *
 * @param category a short heading that all causes of one kind share, such as "Track pitch mismatch"
 * @param description the command, its error if it had one, and the physical reason
 */
public record FailureCause(String category, String description) {}

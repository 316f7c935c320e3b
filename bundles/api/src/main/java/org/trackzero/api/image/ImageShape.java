package org.trackzero.api.image;

/**
 * The geometry that a user has specified for an image that does not record its own. Immutable.
 *
 * @param sectors on each track
 * @param sidesInSequence whether all of side 0 comes before side 1; otherwise they alternate, track by track
 */
public record ImageShape(int cylinders, int sides, int sectors, boolean sidesInSequence) {}

package org.trackzero.formats.plain;

import org.trackzero.codec.Geometry;

/** The order of the tracks in a plain image. */
public enum TrackOrder {
    /** Side 0 and then side 1 of each cylinder. */
    ALTERNATING,
    /** All of side 0, and then all of side 1. */
    SEQUENTIAL,
    /** All of side 0, and then side 1 from the last cylinder to the first. */
    OUT_AND_BACK,
    /** Side 1 and then side 0 of each cylinder. The IDs give the side as the file counts it. */
    SWAPPED;

    /** Returns the index of a track in a file of {@code geometry}. */
    int getIndex(Geometry geometry, int cylinder, int side) {
        return switch (this) {
            case ALTERNATING -> cylinder * geometry.sides() + side;
            case SEQUENTIAL -> side * geometry.cylinders() + cylinder;
            case OUT_AND_BACK -> side == 0 ? cylinder : 2 * geometry.cylinders() - 1 - cylinder;
            case SWAPPED -> (cylinder + 1) * geometry.sides() - 1 - side;
        };
    }
}

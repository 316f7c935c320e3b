package org.trackzero.scenario.vectors;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One test for one chip. Its components are the properties that the JSON Schema describes. Immutable. */
public record TestVector(
        int version,
        String name,
        String description,
        String chip,
        long clockHertz,
        Evidence evidence,
        List<String> tags,
        List<String> signals,
        List<DiskEntry> disks,
        List<VectorStep> steps) {

    /** The version of the format. */
    public static final int VERSION = 1;

    public record Evidence(String grade, String source) {}

    /** Paths are relative to the vector's file. */
    public record DiskEntry(
            boolean blank, String hfe, @Nullable SectorImage sectors) {}

    public record SectorImage(
            String file,
            String encoding,
            int cylinders,
            int sides,
            int sectorsPerTrack,
            int sectorSize,
            int firstSector) {}
}

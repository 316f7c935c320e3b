package org.trackzero.benchmarks;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.trackzero.api.cable.PulseReader;
import org.trackzero.api.cable.Rotation;
import org.trackzero.api.cable.Signal;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.FluxSpan;
import org.trackzero.api.disk.Track;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.SectorId;

/** The disks that the benchmarks use: full of xorshift32 bytes, so that no two sectors are alike. */
enum Sample {
    /** 80 x 10 x 256. */
    FM("dfs-80"),
    /** 80 x 2 x 16 x 256. */
    MFM("adfs-l"),
    /** The same as flux, each reversal up to 150 ns out of place, so that every pulse goes through the PLL. */
    FLUX("adfs-l"),
    /** 80 x 2 x 9 x 512. */
    ST("st-720");

    static final int FM_BYTES = 204_800;
    static final int MFM_BYTES = 655_360;
    static final int ST_BYTES = 737_280;

    final DiskLayout layout;
    final int sectors;
    final int firstSector;
    final int sectorSize;

    Sample(String name) {
        layout = DiskLayout.named(name).orElseThrow();
        List<SectorId> ids = layout.ids(0, 0);
        sectors = ids.size();
        firstSector = ids.get(0).sector();
        sectorSize = ids.get(0).size();
    }

    byte[] bytes() {
        byte[] bytes = new byte[layout.cylinders() * layout.sides() * sectors * sectorSize];
        int state = 1;
        for (int i = 0; i < bytes.length; i++) {
            state ^= state << 13;
            state ^= state >>> 17;
            state ^= state << 5;
            bytes[i] = (byte) state;
        }
        return bytes;
    }

    Disk disk() {
        Disk disk = layout.disk(bytes());
        return this == FLUX
                ? Disk.of(disk.cylinders(), disk.sides(), (cylinder, side) -> flux(disk.track(cylinder, side)))
                : disk;
    }

    private static Track flux(Track track) {
        Random jitter = new Random(1);
        PulseReader reader = new PulseReader();
        IntStream.Builder angles = IntStream.builder();
        for (reader.seek(new Signal(track, Rotation.RPM_300, 0, 0), 0); reader.instant() < Track.TURN; reader.next()) {
            if (reader.isPulse()) {
                angles.add((int) reader.instant() + jitter.nextInt(-150, 151));
            }
        }
        return Track.of(List.of(FluxSpan.of(0, Track.TURN, angles.build().toArray())));
    }

    static void check(boolean holds, String what) {
        if (!holds) {
            throw new IllegalStateException("wrong " + what);
        }
    }
}

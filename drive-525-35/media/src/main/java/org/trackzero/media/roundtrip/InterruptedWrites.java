package org.trackzero.media.roundtrip;

import java.util.Arrays;
import java.util.Optional;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;
import org.trackzero.codec.Marks;
import org.trackzero.codec.Sector;
import org.trackzero.codec.TrackBuilder;
import org.trackzero.codec.TrackDecoder;

/** Repairs sectors whose write was interrupted, for a format that cannot hold their bad CRC. Any thread may use it. */
public final class InterruptedWrites {
    private InterruptedWrites() {}

    /**
     * Gives each damaged sector of the written tracks the data that it had in {@code lastSaved}.
     *
     * @return a repaired copy of {@code disk}; empty if it has no such sector
     */
    public static Optional<Disk> revert(Disk disk, Disk lastSaved) {
        Disk repaired = disk.copy();
        for (int index = 0; index < disk.cylinders() * 2; index++) {
            int cylinder = index / 2;
            int side = index % 2;
            if (disk.written(cylinder, side)) {
                Track track = disk.peek(cylinder, side);
                Track reverted = revert(track, lastSaved.peek(cylinder, side));
                if (!reverted.equals(track)) {
                    repaired.write(cylinder, side, reverted);
                }
            }
        }
        return repaired.revision() == disk.revision() ? Optional.empty() : Optional.of(repaired);
    }

    private static Track revert(Track track, Track lastSaved) {
        Track reverted = track;
        for (Sector sector : TrackDecoder.sectors(track)) {
            if (!sector.good() && sector.state() != Sector.State.BAD_ID_CRC) {
                reverted = reverted.with(encodeSector(sector, findSavedSector(sector, lastSaved)));
            }
        }
        return reverted;
    }

    /** A sector that was formatted since the last save has no earlier data, and keeps what it reads as. */
    private static Sector findSavedSector(Sector damaged, Track lastSaved) {
        return TrackDecoder.goodSectors(lastSaved).stream()
                .filter(saved -> saved.id().equals(damaged.id()))
                .findFirst()
                .orElse(damaged);
    }

    /** A data field with a good CRC, positioned where a controller would write that of {@code damaged}. */
    private static Span encodeSector(Sector damaged, Sector source) {
        boolean mfm = damaged.encoding() == Encoding.MFM;
        int syncByteCount = mfm ? 12 : 6;
        int idAndGapByteCount = mfm ? 10 + 22 : 7 + 11;
        TrackBuilder builder = new TrackBuilder(damaged.encoding()).pitch(damaged.pitch());
        builder.fill(0, syncByteCount)
                .mark(source.mark() == 0 ? Marks.DATA : source.mark())
                .bytes(Arrays.copyOf(source.data(), 128 << (damaged.id().sizeCode() & 3)))
                .crc()
                .gap(1);
        int length = (int) builder.angle();
        int start = damaged.start() + (int) (idAndGapByteCount * 16 * damaged.pitch());
        return builder.build().spans().getFirst().cut(0, length).turned(start % Track.TURN);
    }
}

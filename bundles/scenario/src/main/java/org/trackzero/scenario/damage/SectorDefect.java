package org.trackzero.scenario.damage;

import org.trackzero.api.disk.CellSpan;
import org.trackzero.api.disk.Cells;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;
import org.trackzero.codec.CellCode;
import org.trackzero.codec.Sector;
import org.trackzero.codec.TrackDecoder;

/** The ways in which one sector can be spoiled. Each is a short arc of the track, recorded over. */
public enum SectorDefect {
    /** The data is whole, and its CRC wrong. */
    CRC,
    /** Bytes in the middle of the data read differently on every revolution. */
    WEAK,
    /** The ID has no mark. */
    MISSING;

    private static final int BYTE = CellCode.CELLS_PER_BYTE;
    private static final int WEAK_BYTES = 16;

    /** What to record over a sector of a track. It may run past the index. */
    Span over(Sector sector, Track track) {
        int byteAngle = (int) (BYTE * sector.pitch());
        return switch (this) {
            case MISSING -> inTurn(new Span.Silent(sector.start(), sector.start() + byteAngle));
            case WEAK -> {
                int middle = (sector.dataStart() + sector.end()) / 2;
                yield inTurn(new Span.Weak(middle, middle + WEAK_BYTES * byteAngle));
            }
            case CRC -> {
                // One of the two patterns may be what the CRC was.
                Span ones = lastByte(sector, byteAngle, 0x5555);
                boolean corruptsSector = TrackDecoder.sectors(track.with(ones)).stream()
                        .anyMatch(same -> same.id().equals(sector.id()) && !same.good());
                yield corruptsSector ? ones : lastByte(sector, byteAngle, 0x2222);
            }
        };
    }

    private static Span lastByte(Sector sector, int byteAngle, int cells) {
        return inTurn(CellSpan.of(
                sector.end() - byteAngle,
                sector.end(),
                new Cells.Builder().append(cells, BYTE).build()));
    }

    private static Span inTurn(Span span) {
        return span.start() >= Track.TURN ? span.turned(-Track.TURN) : span;
    }
}

package org.trackzero.codec;

import java.util.ArrayList;
import java.util.List;
import org.trackzero.api.disk.CellPattern;
import org.trackzero.api.disk.Cells;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;

/** Finds ID and data fields in a ring of cells, by the rules of a WD177x. */
final class FieldReader {
    private static final int BYTE = 16;
    private static final int ID_BYTES = 4;
    private static final int CRC_BYTES = 2;

    private static final CellPattern MFM_MARK = new CellPattern(0x4489_4489_4489_5540L, 0xFFFF_FFFF_FFFF_5540L);

    /** Marks are sought from here to one revolution later, so that those at the index have their syncs before them. */
    private static final int RUN_IN = 5 * BYTE;

    private final Track track;
    private final CellRing ring;
    private final Cells cells;
    private final Encoding encoding;
    private final boolean fm;

    FieldReader(Track track, CellRing ring, Encoding encoding) {
        this.track = track;
        this.ring = ring;
        this.encoding = encoding;
        cells = ring.cells();
        fm = encoding == Encoding.FM;
    }

    List<Sector> sectors() {
        List<Sector> found = new ArrayList<>();
        for (int end = nextMark(RUN_IN); end >= 0 && end <= RUN_IN + ring.length(); end = nextMark(end)) {
            if (isId(end)) {
                found.add(sectorAt(end));
            }
        }
        return found;
    }

    private int nextMark(int after) {
        return cells.find(fm ? Marks.FM_PATTERN : MFM_MARK, after);
    }

    private int byteBefore(int end) {
        return CellCode.data((int) cells.before(end));
    }

    private boolean isId(int markEnd) {
        int mark = byteBefore(markEnd);
        boolean fourthSync = (cells.before(markEnd - 4 * BYTE) & 0xFFFF) == CellCode.SYNC_A1;
        return fm ? mark == Marks.ID : mark > Marks.DATA && !fourthSync;
    }

    private Sector sectorAt(int idMark) {
        byte[] field = new byte[ID_BYTES];
        boolean idGood = read(idMark, field);
        SectorId id = new SectorId(field[0] & 0xFF, field[1] & 0xFF, field[2] & 0xFF, field[3] & 0xFF);
        int idEnd = idMark + (ID_BYTES + CRC_BYTES) * BYTE;

        int dataMark = dataMarkAfter(idEnd);
        if (dataMark < 0) {

            Sector.State state = idGood ? Sector.State.NO_DATA : Sector.State.BAD_ID_CRC;
            return new Sector(
                    id, encoding, state, 0, new byte[0], new Sector.Position(ring, idMark - BYTE, idEnd, idEnd));
        }
        byte[] data = new byte[id.size()];
        Sector.State state = read(dataMark, data) ? Sector.State.GOOD : Sector.State.BAD_DATA_CRC;
        Sector.Position position =
                new Sector.Position(ring, idMark - BYTE, dataMark - BYTE, dataMark + (data.length + CRC_BYTES) * BYTE);
        // A weak area decodes as zeros, which may be the right data, but a drive reads noise there.
        int margin = state == Sector.State.GOOD ? BYTE : 0;
        if (!idGood) {
            state = Sector.State.BAD_ID_CRC;
        } else if (weakBetween(
                position.angleOf(position.dataCell() + margin), position.angleOf(position.endCell() - margin))) {
            state = Sector.State.WEAK;
        }
        return new Sector(id, encoding, state, byteBefore(dataMark), data, position);
    }

    private int dataMarkAfter(int idEnd) {
        for (int end = nextMark(idEnd); end >= 0; end = nextMark(end)) {
            int gap = (end - idEnd) / BYTE - 1;
            if (gap > (fm ? Marks.FM_MAX_GAP : Marks.MFM_MAX_GAP)) {
                break;
            }
            if (byteBefore(end) <= Marks.DATA && (!fm || gap >= Marks.FM_MIN_GAP)) {
                return end;
            }
        }
        return -1;
    }

    /** Fills a field from the cells after its mark, and returns whether its CRC is good. */
    private boolean read(int markEnd, byte[] field) {
        int crc = Crc.update(fm ? Crc.PRESET : Crc.AFTER_SYNCS, byteBefore(markEnd));
        for (int i = 0; i < field.length + CRC_BYTES; i++) {
            int value = byteBefore(markEnd + (i + 1) * BYTE);
            crc = Crc.update(crc, value);
            if (i < field.length) {
                field[i] = (byte) value;
            }
        }
        return crc == 0;
    }

    private boolean weakBetween(int from, int to) {
        return track.spans().stream()
                .filter(Span.Weak.class::isInstance)
                .anyMatch(span -> (span.start() < to && span.end() > from)
                        || (span.start() + Track.TURN < to && span.end() + Track.TURN > from));
    }
}

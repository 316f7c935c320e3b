package org.trackzero.codec;

import java.util.stream.IntStream;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;

/** An ID field found on a track, and the data field that a controller would take to be its own. Immutable. */
public final class Sector {
    /** How reading the sector ends, from the best to the worst. */
    public enum State {
        GOOD,
        BAD_DATA_CRC,
        /** The data reads differently from revolution to revolution. */
        WEAK,
        /** No data mark comes soon enough after the ID. */
        NO_DATA,
        /** The ID is damaged, so a controller never reads the data. */
        BAD_ID_CRC
    }

    private final SectorId id;
    private final Encoding encoding;
    private final State state;
    private final int mark;
    private final byte[] data;
    private final Position position;

    /** The first cells of the ID's mark and the data's, and the cell after the last CRC. */
    record Position(CellRing ring, int idCell, int dataCell, int endCell) {
        int angleOf(int cell) {
            return ring.angleOf(cell) - ring.angleOf(idCell) / Track.TURN * Track.TURN;
        }
    }

    Sector(SectorId id, Encoding encoding, State state, int mark, byte[] data, Position position) {
        this.id = id;
        this.encoding = encoding;
        this.state = state;
        this.mark = mark;
        this.data = data;
        this.position = position;
    }

    public SectorId id() {
        return id;
    }

    public Encoding encoding() {
        return encoding;
    }

    public State state() {
        return state;
    }

    /** Whether both CRCs are good, under any data mark. */
    public boolean good() {
        return state == State.GOOD;
    }

    /** The data mark, 0xF8 to 0xFB, or 0 if there is no data field. */
    public int mark() {
        return mark;
    }

    /** A copy of the data: as many bytes as the ID gives, or none if there is no data field. */
    public byte[] data() {
        return data.clone();
    }

    /** The angle of the ID's mark. */
    public int start() {
        return position.angleOf(position.idCell);
    }

    /** The angle of the data mark, or {@link #end()} if there is none. It does not wrap at the index. */
    public int dataStart() {
        return position.angleOf(position.dataCell);
    }

    /** The angle at which the last CRC ends. It does not wrap at the index. */
    public int end() {
        return position.angleOf(position.endCell);
    }

    /** The mean angle that one of its cells takes; see {@link TrackBuilder#standardPitch}. */
    public double pitch() {
        return (double) (end() - start()) / (position.endCell - position.idCell);
    }

    /** Whether every bit of an FM ID has its clock, as those that were written in FM do. */
    boolean idHasFmClocks() {
        return IntStream.rangeClosed(2, 7)
                .allMatch(bytes -> (position.ring.cells().before(position.idCell + bytes * 16) & 0xAAAA) == 0xAAAA);
    }

    CellRing ring() {
        return position.ring;
    }

    int idCell() {
        return position.idCell;
    }

    int dataCell() {
        return position.dataCell;
    }

    Sector asWeak() {
        return new Sector(id, encoding, State.WEAK, mark, data, position);
    }

    @Override
    public String toString() {
        return encoding + " " + id + " " + state;
    }
}

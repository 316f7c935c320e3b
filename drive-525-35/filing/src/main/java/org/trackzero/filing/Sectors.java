package org.trackzero.filing;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.trackzero.api.disk.CellSpan;
import org.trackzero.api.disk.Cells;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Track;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.MissingData;
import org.trackzero.api.part.BadInputException;
import org.trackzero.codec.Marks;
import org.trackzero.codec.Sector;
import org.trackzero.codec.TrackBuilder;
import org.trackzero.codec.TrackDecoder;

/** A disk's sectors by their numbers. Writes are held back, so that work which fails halfway changes nothing. */
final class Sectors {
    /** The zeros that are written before a data mark. */
    private static final int RUN_UP = 6;

    private record SectorAddress(int cylinder, int side, int number) {}

    private final Disk disk;
    private final MissingData missing;
    private final Set<SectorAddress> committed = new HashSet<>();
    private final Map<Integer, List<Sector>> tracks = new HashMap<>();
    private final Map<SectorAddress, byte[]> changes = new LinkedHashMap<>();
    private final int stride;

    /** {@code missing} has the sectors that the image file lacks, and that are only padding on {@code disk}. */
    Sectors(Disk disk, MissingData missing) {
        this.disk = disk;
        this.missing = missing;
        // A disk of 40 tracks may lie on the even cylinders of one of 80.
        stride = decoded(2, 0).stream()
                        .anyMatch(sector -> sector.good() && sector.id().cylinder() == 1)
                ? 2
                : 1;
    }

    private List<Sector> decoded(int cylinder, int side) {
        return tracks.computeIfAbsent(cylinder * 2 + side, address -> TrackDecoder.sectors(disk.peek(cylinder, side)));
    }

    int cylinders() {
        return (disk.cylinders() + stride - 1) / stride;
    }

    int sides() {
        return disk.sides();
    }

    /** The highest sector number on a side's first track, or -1. */
    int lastNumber(int side) {
        return decoded(0, side).stream()
                .filter(sector -> sector.state() != Sector.State.BAD_ID_CRC)
                .mapToInt(sector -> sector.id().sector())
                .max()
                .orElse(-1);
    }

    /** Whether a side's first track has a sector of a size, readable or not. */
    boolean begins(int side, int number, int size) {
        return decoded(0, side).stream()
                .anyMatch(
                        sector -> sector.id().sector() == number && sector.id().size() == size);
    }

    private Sector find(SectorAddress address, int size) {
        return decoded(address.cylinder * stride, address.side).stream()
                .filter(sector ->
                        sector.id().sector() == address.number && sector.id().size() == size && sector.mark() != 0)
                .min(Comparator.comparing(Sector::state))
                .orElseThrow(() -> fault(address, "is missing"));
    }

    private boolean isPadding(SectorAddress address, int byteCount) {
        int cylinder = address.cylinder * stride;
        return missing.affects(cylinder, address.side, address.number, byteCount) && !committed.contains(address);
    }

    private static BadInputException fault(SectorAddress address, String what) {
        return new BadInputException(
                "track " + address.cylinder + " side " + address.side + " sector " + address.number + " " + what);
    }

    /** Returns a sector of {@code size} bytes, of which the caller uses the first {@code byteCount}. */
    byte[] read(int cylinder, int side, int number, int size, int byteCount) {
        SectorAddress address = new SectorAddress(cylinder, side, number);
        byte[] changed = changes.get(address);
        if (changed != null) {
            return changed.clone();
        }
        Sector sector = find(address, size);
        if (!sector.good()) {
            throw fault(address, "cannot be read: it has a bad CRC");
        }
        if (isPadding(address, byteCount)) {
            throw fault(address, "is missing from the image file, which is truncated or damaged");
        }
        return sector.data();
    }

    /** Returns a sector's data for identifying a file system. It is empty if the sector is absent or unreadable. */
    ImageBytes peek(int cylinder, int side, int number) {
        return ImageBytes.wrap(
                "",
                decoded(cylinder * stride, side).stream()
                        .filter(sector -> sector.good() && sector.id().sector() == number)
                        .findFirst()
                        .map(Sector::data)
                        .orElse(new byte[0]));
    }

    /** Returns the data of a track's readable sectors, in order of number. */
    ImageBytes peekTrack(int cylinder, int side) {
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        decoded(cylinder * stride, side).stream()
                .filter(Sector::good)
                .sorted(Comparator.comparingInt(sector -> sector.id().sector()))
                .forEach(sector -> data.write(sector.data(), 0, sector.id().size()));
        return ImageBytes.wrap("", data.toByteArray());
    }

    void write(int cylinder, int side, int number, byte[] data) {
        SectorAddress address = new SectorAddress(cylinder, side, number);
        Sector sector = find(address, data.length);
        if (sector.good() && Arrays.equals(sector.data(), data) && !isPadding(address, data.length)) {
            changes.remove(address);
        } else {
            changes.put(address, data.clone());
        }
    }

    /** Records the new data fields where the old ones lie, as a controller would. All else on their tracks stays. */
    void commit() {
        changes.forEach((address, data) -> {
            Sector old = find(address, data.length);
            Track field = new TrackBuilder(old.encoding())
                    .fill(0, RUN_UP)
                    .mark(Marks.DATA)
                    .bytes(data)
                    .crc()
                    .buildToFit();
            Cells cells = ((CellSpan) field.spans().get(0)).cells();
            double pitch = (old.end() - old.dataStart()) / (16.0 * (data.length + 3));
            int length = (int) Math.round(cells.count() * pitch);
            int start = Math.floorMod(old.end() - length, Track.TURN);
            int cylinder = address.cylinder * stride;
            disk.write(
                    cylinder,
                    address.side,
                    disk.track(cylinder, address.side).with(CellSpan.of(start, start + length, cells)));
        });
        committed.addAll(changes.keySet());
    }

    /** Drops the pending writes and the decoded tracks. */
    void reset() {
        changes.clear();
        tracks.clear();
    }
}

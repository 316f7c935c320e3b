package org.trackzero.scenario.vectors;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Track;
import org.trackzero.api.part.BadInputException;
import org.trackzero.codec.DataRate;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Geometry;
import org.trackzero.codec.RawFormat;
import org.trackzero.codec.Sector;
import org.trackzero.codec.TrackDecoder;

/** The tracks that a scenario's Write Track commands have put on one disk. */
final class FormattedDisk {
    /** The input of Write Track for sectors with the data sheet's fields and gaps, in MFM or FM. */
    private static final Pattern STANDARD_TRACK = Pattern.compile(
            "(?s)(\\x4E{16,}+\\x00{12}\\xF5{3}\\xFE.{4}\\xF7\\x4E{22}\\x00{12}\\xF5{3}\\xFB[^\\xF5-\\xF7]++\\xF7)+\\x4E+"
                    + "|(\\xFF{10,}+\\x00{6}\\xFE.{4}\\xF7\\xFF{11}\\x00{6}\\xFB[^\\xF5-\\xFE]++\\xF7)+\\xFF+");

    record PlainImage(Geometry geometry, ByteBuffer bytes, Disk disk) {}

    private record Position(int cylinder, int side) {}

    private final Map<Position, Track> tracks = new HashMap<>();
    private int cylinders = 1;
    private int sides = 1;
    private boolean hasStandardTracks = true;

    /** Returns false if that track was formatted before. {@code hex} is the command's input. */
    boolean addTrack(int cylinder, int side, Track track, String hex) {
        cylinders = Math.max(cylinders, cylinder + 1);
        sides = Math.max(sides, side + 1);
        hasStandardTracks &= STANDARD_TRACK
                .matcher(new String(HexFormat.of().parseHex(hex), StandardCharsets.ISO_8859_1))
                .matches();
        return tracks.put(new Position(cylinder, side), track) == null;
    }

    boolean isBlank() {
        return tracks.isEmpty();
    }

    Disk createDisk() {
        return Disk.of(
                cylinders, sides, (cylinder, side) -> tracks.getOrDefault(new Position(cylinder, side), Track.BLANK));
    }

    /** Returns empty unless the data and one geometry give every ID, mark and CRC of the disk, in the same order. */
    Optional<PlainImage> createPlainImage() {
        Disk disk = createDisk();
        List<Sector> sectors = TrackDecoder.sectors(disk.track(0, 0));
        if (!hasStandardTracks || tracks.size() < cylinders * sides || sectors.isEmpty()) {
            return Optional.empty();
        }
        Sector first = sectors.getFirst();
        try {
            Geometry geometry = new Geometry(
                    cylinders,
                    sides,
                    first.encoding(),
                    sectors.size(),
                    first.id().size(),
                    first.id().sector());
            RawFormat format = RawFormat.of("plain", DiskLayout.of(geometry, DataRate.STANDARD));
            byte[] bytes = format.bytes(disk);
            Disk rebuilt = format.disk(bytes);
            boolean same = tracks.entrySet().stream()
                    .allMatch(entry -> describeSectors(entry.getValue())
                            .equals(describeSectors(rebuilt.track(
                                    entry.getKey().cylinder(), entry.getKey().side()))));
            return same ? Optional.of(new PlainImage(geometry, ByteBuffer.wrap(bytes), rebuilt)) : Optional.empty();
        } catch (BadInputException | IllegalArgumentException _) {
            return Optional.empty();
        }
    }

    private static List<List<?>> describeSectors(Track track) {
        return TrackDecoder.sectors(track).stream()
                .<List<?>>map(sector -> List.of(sector.id(), sector.encoding(), sector.state(), sector.mark()))
                .toList();
    }
}

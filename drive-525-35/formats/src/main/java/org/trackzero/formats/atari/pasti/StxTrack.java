package org.trackzero.formats.atari.pasti;

import static org.trackzero.formats.atari.pasti.ReadTrackRules.BYTE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;
import org.trackzero.codec.TrackBuilder;
import org.trackzero.formats.common.ListedTrack;

/** Finds a recording that reads as an STX track specifies, or as closely as possible, and reports the differences. */
final class StxTrack {
    private static final int STANDARD_LENGTH = TrackBuilder.bytesPerTurn(Encoding.MFM);
    private static final double STANDARD_BYTE_NANOS = (double) Track.TURN / STANDARD_LENGTH;

    // The bytes in a revolution that a data separator can follow.
    private static final int SHORTEST = 5_700;
    private static final int LONGEST = 6_900;

    private final List<StxSector> sectors;
    private final StxLayout layout;

    /** The stated positions contradict each other, so the sectors only keep their order. */
    private final boolean inSequence;

    private final List<String> warnings = new ArrayList<>();

    /** Takes at least one sector, or an image. */
    StxTrack(List<StxSector> sectors, byte[] image, int statedLength) {
        this.sectors = sectors;
        int length = IntStream.of(statedLength, image.length)
                .filter(bytes -> bytes >= SHORTEST && bytes <= LONGEST)
                .findFirst()
                .orElse(STANDARD_LENGTH);
        layout = bestLayout(image.length > LONGEST ? Arrays.copyOf(image, length) : image, length);
        List<StxSector> wrong = layout.wrongSectors();
        inSequence = sound(wrong) > 0 && listed(0).fits();
        if (!inSequence && !wrong.isEmpty()) {
            warnings.add((wrong.size() == 1 ? "sector " : "sectors ")
                    + wrong.stream()
                            .map(sector -> Integer.toString(sector.id().sector()))
                            .collect(Collectors.joining(", ")));
        }
        if (inSequence && Arrays.stream(byteNanos()).distinct().count() > 1) {
            warnings.add("the sectors' timing");
        }
        if (image.length > 0) {
            int differs = inSequence ? 0 : Arrays.mismatch(image, layout.ring().readTrack());
            if (differs >= 0 && differs < image.length) {
                warnings.add("the track image, first at byte " + differs + ",");
            }
        }
    }

    /** Discards the track image if that preserves valid sectors. */
    private StxLayout bestLayout(byte[] image, int length) {
        if (image.length == 0) {
            return StxLayout.fromPositions(length, sectors);
        }
        StxLayout imaged = StxLayout.fromImage(image, length, sectors);
        long lost = sound(imaged.wrongSectors());
        StxLayout plain = lost == 0 ? imaged : StxLayout.fromPositions(length, sectors);
        return lost > 0 && sound(plain.wrongSectors()) < lost ? plain : imaged;
    }

    private static long sound(List<StxSector> sectors) {
        return sectors.stream().filter(sector -> !sector.badCrc()).count();
    }

    /** What will not read as the file says. */
    Optional<String> warning() {
        return warnings.isEmpty() ? Optional.empty() : Optional.of(String.join(" and ", warnings));
    }

    private ListedTrack listed(int turn) {
        return ListedTrack.standard(
                sectors.stream().map(sector -> sector.entry(turn)).toList());
    }

    Track build() {
        boolean fuzzy = sectors.stream().anyMatch(StxSector::fuzzy);
        double[] nanos = byteNanos();
        return Track.ofRevolutions(IntStream.range(0, fuzzy ? StxFuzz.REVOLUTIONS : 1)
                .mapToObj(turn -> inSequence
                        ? listed(turn).build()
                        : StxFuzz.turn(layout, turn).record(nanos))
                .toList());
    }

    /** Timed sectors keep their times, and the rest of the track makes up the revolution if it can. */
    private double[] byteNanos() {
        StxRing ring = layout.ring();
        double[] nanos = new double[(ring.length() + BYTE - 1) / BYTE];
        double even = (double) Track.TURN / nanos.length;
        for (StxLayout.Fields fields : layout.sectors()) {
            StxSector sector = fields.sector();
            for (int i = 0; sector.hasData() && i < sector.id().size(); i++) {
                double time = sector.byteNanos(i);
                if (time > 0 && (sector.varies() || Math.abs(time / even - 1) > 0.005)) {
                    int cell = fields.data().orElseThrow().start() + StxField.HEAD + i * BYTE;
                    nanos[Math.floorMod(cell, ring.length()) / BYTE] = Math.max(even * 0.8, Math.min(even * 1.2, time));
                }
            }
        }
        for (int i = 0; i < nanos.length; i++) {
            // With no flux to follow, a data separator counts cells at its own rate.
            if (ring.before((i + 1) * BYTE, BYTE) == 0) {
                nanos[i] = STANDARD_BYTE_NANOS;
            }
        }
        long untimed = Arrays.stream(nanos).filter(time -> time == 0).count();
        double rest = (Track.TURN - Arrays.stream(nanos).sum()) / Math.max(1, untimed);
        double others = Math.max(even * 0.95, Math.min(even * 1.05, rest));
        return Arrays.stream(nanos).map(time -> time == 0 ? others : time).toArray();
    }
}

package org.trackzero.media.roundtrip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.trackzero.api.disk.Track;
import org.trackzero.api.image.ImageFormat.Detail;
import org.trackzero.codec.LooseBytes;
import org.trackzero.codec.Marks;
import org.trackzero.codec.Sector;
import org.trackzero.codec.SectorId;
import org.trackzero.codec.TrackDecoder;

/** Compares one track with its copy, for what a controller would find on it and for how long that takes. */
final class TrackVerifier {
    /** As a fraction. Real drives run within 2% of their speed, and most formats do not record it. */
    private static final double SPEED_TOLERANCE = 0.04;

    /**
     * A whole track that came from another image may be off by as much as a data separator follows. Programs that make
     * cells from sectors speed them up to fit a crowded track.
     */
    private static final double CONVERSION_TOLERANCE = 0.08;

    private record Pair(Sector before, Sector after) {
        /** Above 1 if the copy takes longer to pass the head. */
        double slowing() {
            return after.pitch() / before.pitch();
        }

        double shift() {
            int apart = Math.abs(after.start() - before.start());
            return Math.min(apart, Track.TURN - apart) / (double) Track.TURN;
        }
    }

    private final int cylinder;
    private final int side;
    private final boolean written;
    private final Set<Detail> dropped;
    private final List<Loss> losses = new ArrayList<>();

    TrackVerifier(int cylinder, int side, boolean written, Set<Detail> dropped) {
        this.cylinder = cylinder;
        this.side = side;
        this.written = written;
        this.dropped = dropped;
    }

    /** Call it once. */
    List<Loss> losses(Track before, Track after) {
        List<Sector> expected = TrackDecoder.sectors(before);
        List<Sector> found = TrackDecoder.sectors(after);
        List<Sector> spare = new ArrayList<>(found);
        List<Pair> pairs = pairUp(expected, spare);
        boolean padding = expected.isEmpty() && (!written || before.isBlank()) && dropped.contains(Detail.GAPS);
        if (losses.isEmpty()) {
            spare.stream()
                    .filter(sector -> !(padding && isFiller(sector)))
                    .forEach(sector -> lose(sector, "the image file would have this sector, and the disk does not"));
            compareSpeeds(pairs);
            comparePositions(pairs);
        }
        LooseBytes loose = new LooseBytes(before, expected);
        boolean looseBytesCount = expected.isEmpty() ? written || loose.synced() : written && keeps(Detail.GAPS);
        if (losses.isEmpty() && looseBytesCount && !loose.surviveIn(new LooseBytes(after, found))) {
            lose("the bytes outside its sectors would be lost");
        }
        return losses;
    }

    /** Takes each sector's twin out of the copy's sectors. Of two that are alike, it is the next around the track. */
    private List<Pair> pairUp(List<Sector> expected, List<Sector> spare) {
        List<Pair> pairs = new ArrayList<>();
        int next = 0;
        for (Sector sector : expected) {
            int from = next;
            OptionalInt twin = IntStream.range(0, spare.size())
                    .map(i -> (from + i) % spare.size())
                    .filter(i -> sameId(sector, spare.get(i))
                            && difference(sector, spare.get(i)).isEmpty())
                    .findFirst();
            if (twin.isPresent()) {
                next = twin.getAsInt();
                pairs.add(new Pair(sector, spare.remove(next)));
            } else {
                lose(
                        sector,
                        spare.stream()
                                .filter(other -> sameId(sector, other))
                                .findFirst()
                                .flatMap(other -> difference(sector, other))
                                .orElse("it would be missing"));
            }
        }
        return pairs;
    }

    private boolean sameId(Sector one, Sector other) {
        SectorId id = other.id();
        boolean eitherSide = !keeps(Detail.ID_SIDE) && one.id().side() <= 1 && id.side() <= 1;
        int idSide = eitherSide ? one.id().side() : id.side();
        return one.encoding() == other.encoding()
                && one.id().equals(new SectorId(id.cylinder(), idSide, id.sector(), id.sizeCode()));
    }

    private Optional<String> difference(Sector before, Sector after) {
        if (before.state() != after.state()) {
            return Optional.of("it " + describeState(before.state()) + ", and would not after saving");
        }
        if (!hasData(before)) {
            return Optional.empty();
        }
        boolean eitherMark = !keeps(Detail.MARK_KIND) && before.mark() != Marks.DATA && after.mark() != Marks.DATA;
        if (before.mark() != after.mark() && !eitherMark) {
            return Optional.of(String.format("its data mark 0x%02X would be 0x%02X", before.mark(), after.mark()));
        }
        return before.state() == Sector.State.WEAK || Arrays.equals(before.data(), after.data())
                ? Optional.empty()
                : Optional.of("its data would change");
    }

    private static boolean hasData(Sector sector) {
        return sector.state() != Sector.State.NO_DATA && sector.state() != Sector.State.BAD_ID_CRC;
    }

    private static String describeState(Sector.State state) {
        return switch (state) {
            case GOOD -> "has a good CRC";
            case BAD_DATA_CRC -> "has a bad CRC";
            case WEAK -> "has weak bits";
            case NO_DATA -> "has no data field";
            case BAD_ID_CRC -> "has an ID with a bad CRC";
        };
    }

    /** A plain image cannot record that a track was never formatted, and fills it. */
    private static boolean isFiller(Sector sector) {
        byte[] data = sector.data();
        return sector.good() && Arrays.equals(data, 1, data.length, data, 0, data.length - 1);
    }

    private void compareSpeeds(List<Pair> pairs) {
        double[] slowings = pairs.stream().mapToDouble(Pair::slowing).sorted().toArray();
        double median = slowings.length == 0 ? 1 : slowings[slowings.length / 2];
        double allowed = written || Math.abs(median - 1) > CONVERSION_TOLERANCE ? 1 : median;
        for (Pair pair : pairs) {
            // An ID alone is too short to time closely.
            double tolerance = hasData(pair.before) ? SPEED_TOLERANCE : CONVERSION_TOLERANCE;
            if (Math.abs(pair.slowing() / allowed - 1) > tolerance) {
                lose(
                        pair.before,
                        "it was recorded at another data rate, and its read time would be "
                                + Math.round(pair.slowing() * 100) + "% of the original");
            }
        }
    }

    private void comparePositions(List<Pair> pairs) {
        long turns = IntStream.range(0, pairs.size())
                .filter(i -> pairs.get((i + 1) % pairs.size()).after.start()
                        < pairs.get(i).after.start())
                .count();
        if (keeps(Detail.ORDER) && turns > 1) {
            lose("its sectors would be in another order");
        } else if (keeps(Detail.ORDER) && keeps(Detail.GAPS)) {
            pairs.stream()
                    .filter(pair -> pair.shift() > (written ? SPEED_TOLERANCE : CONVERSION_TOLERANCE))
                    .forEach(pair -> lose(
                            pair.before, "its angle would change by " + Math.round(pair.shift() * 360) + " degrees"));
        }
    }

    private boolean keeps(Detail detail) {
        return !dropped.contains(detail);
    }

    private void lose(Sector sector, String how) {
        losses.add(new Loss(cylinder, side, OptionalInt.of(sector.id().sector()), how));
    }

    private void lose(String how) {
        losses.add(new Loss(cylinder, side, OptionalInt.empty(), how));
    }
}

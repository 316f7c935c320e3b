package org.trackzero.formats.atari.pasti;

import static org.trackzero.formats.atari.pasti.ReadTrackRules.BYTE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trackzero.codec.Marks;
import org.trackzero.formats.atari.pasti.StxRing.PositionedField;

/** The cells of an STX track, and where its sectors lie in them. Overlapping sectors share their cells. */
final class StxLayout {
    /** A sector's ID, and its data if it has any. */
    record Fields(PositionedField id, Optional<PositionedField> data) {
        StxSector sector() {
            return id.field().sector();
        }

        Stream<PositionedField> both() {
            return Stream.concat(Stream.of(id), data.stream());
        }
    }

    /** From the end of an ID to the end of the first sync of its data. */
    private static final int DEFAULT_GAP = 35 * BYTE;

    /** Positions come from a timer, so an ID within another sector may lie this far from its stated one. */
    private static final int DRIFT = 96 * BYTE;

    /** How far the revolution may be from the length that the file gives. */
    private static final int MAX_SLACK = 4 * BYTE;

    /** Large enough for a sector that begins at the index. */
    private static final int LONGEST_SECTOR = 1_100 * BYTE;

    private final StxRing ring;
    private final List<Fields> sectors;
    private final List<StxSector> wrongSectors;

    private StxLayout(StxRing ring, List<Fields> sectors) {
        this.ring = ring;
        this.sectors = sectors;
        wrongSectors = sectors.stream()
                .filter(fields -> !reads(fields))
                .map(Fields::sector)
                .toList();
    }

    /** Follows a Read Track image. Sectors that it does not show go over it, at their stated positions. */
    static StxLayout fromImage(byte[] image, int turnBytes, List<StxSector> sectors) {
        StxImage.Solution found = StxImage.solve(image, turnBytes, sectors);
        StxRing ring = found.ring();
        forceWrite(found.fields(), ring);
        List<Fields> all = positionFields(sectors, found.fields(), ring);
        if (all.stream().flatMap(Fields::both).count() > found.fields().size()) {
            forceWrite(all.stream().flatMap(Fields::both).toList(), ring);
        }
        return new StxLayout(ring, all);
    }

    /** Puts sectors at their stated positions among gap bytes. */
    static StxLayout fromPositions(int turnBytes, List<StxSector> sectors) {
        int stated = turnBytes * BYTE;
        StxRing unrolled = StxRing.ofGap(Math.max(stated, 2 * 0xFFFF) + LONGEST_SECTOR);
        List<Fields> all = positionFields(sectors, List.of(), unrolled);
        List<PositionedField> fields = all.stream().flatMap(Fields::both).toList();
        StxRing ring = StxRing.ofGap(fittingLength(stated, fields, unrolled));
        fields.forEach(positioned -> ring.offerZeros(positioned.start()));
        soundLast(fields).forEach(ring::offerStandard);
        forceWrite(fields, ring);
        return new StxLayout(ring, all);
    }

    /** The length near the stated one at which what crosses the index best agrees with what it finds there. */
    private static int fittingLength(int stated, List<PositionedField> fields, StxRing unrolled) {
        Optional<PositionedField> last = fields.stream().max(Comparator.comparingInt(PositionedField::end));
        if (last.isEmpty() || last.get().end() <= stated) {
            return stated;
        }
        StxField field = last.get().field();
        int start = last.get().start();
        return outwardsFrom(stated, MAX_SLACK)
                .boxed()
                .min(Comparator.comparingInt(
                        length -> unrolled.clashes(field, start - length, Math.max(0, length - start), field.length())))
                .orElseThrow();
    }

    private static IntStream outwardsFrom(int middle, int reach) {
        return IntStream.rangeClosed(0, 2 * reach).map(step -> middle + (step % 2 == 0 ? step / 2 : -(step + 1) / 2));
    }

    private static Stream<PositionedField> soundLast(List<PositionedField> fields) {
        return fields.stream()
                .sorted(Comparator.comparing((PositionedField positioned) ->
                                positioned.field().isSound())
                        .thenComparing(positioned -> positioned.field().isId()));
    }

    private static void forceWrite(List<PositionedField> fields, StxRing ring) {
        soundLast(fields).forEach(ring::forceWrite);
    }

    private static List<Fields> positionFields(List<StxSector> sectors, List<PositionedField> known, StxRing ring) {
        List<Fields> all = new ArrayList<>();
        for (StxSector sector : sectors) {
            PositionedField id = among(known, sector, true).orElseGet(() -> positionId(sector, ring));
            Optional<PositionedField> data = sector.hasData()
                    ? among(known, sector, false).or(() -> Optional.of(positionData(id, ring)))
                    : Optional.empty();
            all.add(new Fields(id, data));
        }
        return all;
    }

    private static Optional<PositionedField> among(List<PositionedField> known, StxSector sector, boolean isId) {
        return known.stream()
                .filter(positioned -> positioned.field().sector().equals(sector)
                        && positioned.field().isId() == isId)
                .findFirst();
    }

    private static PositionedField positionId(StxSector sector, StxRing ring) {
        StxField id = StxField.id(sector, Marks.ID);
        int stated = (sector.position() - 2) * BYTE;
        return record(id, stated, outwardsFrom(stated, DRIFT), id.length(), ring);
    }

    private static PositionedField positionData(PositionedField id, StxRing ring) {
        StxSector sector = id.field().sector();
        IntStream inTime = IntStream.rangeClosed(id.end() + BYTE, StxRing.latestDataAfter(id));
        return record(StxField.data(sector, sector.mark()), id.end() + DEFAULT_GAP, inTime, StxField.HEAD, ring);
    }

    /** Records a field where an earlier sector shows the given number of its cells, or else at its default position. */
    private static PositionedField record(StxField field, int standard, IntStream starts, int shown, StxRing ring) {
        OptionalInt inside =
                starts.filter(start -> ring.alreadyHolds(field, start, shown)).findFirst();
        PositionedField positioned = new PositionedField(field, inside.orElse(standard));
        ring.offerZeros(positioned.start());
        ring.offerStandard(positioned);
        ring.forceWrite(positioned);
        return positioned;
    }

    StxRing ring() {
        return ring;
    }

    List<Fields> sectors() {
        return sectors;
    }

    /** The sectors that will not read as the file specifies. */
    List<StxSector> wrongSectors() {
        return wrongSectors;
    }

    private boolean reads(Fields fields) {
        OptionalInt found = ring.dataAfter(fields.id());
        return fields.both().allMatch(ring::reads)
                && fields.data()
                        .map(data -> found.isPresent() && (found.getAsInt() - data.start()) % ring.length() == 0)
                        .orElse(found.isEmpty() || fields.sector().badCrc());
    }
}

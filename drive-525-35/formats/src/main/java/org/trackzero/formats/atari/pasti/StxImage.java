package org.trackzero.formats.atari.pasti;

import static org.trackzero.formats.atari.pasti.ReadTrackRules.BYTE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.trackzero.codec.Marks;
import org.trackzero.formats.atari.pasti.StxRing.PositionedField;

/**
 * Finds cells for which Read Track gives a track's image, and Read Sector the sectors in it. The image hides the clock
 * cells, and how many cells each sync cut off a byte. So this goes through it a byte at a time, and keeps the few
 * cheapest {@link StxGuess guesses}.
 */
final class StxImage {
    /** The cells, and the fields that were found in the image. */
    record Solution(StxRing ring, List<PositionedField> fields) {}

    private static final int SYNC = 0xA1;

    /** The mark and an ID's four bytes. */
    private static final int ID_SHOWN = 5;

    /** In the image, false syncs can make a gap seem a few bytes longer than the chip allows. */
    private static final int FURTHEST_DATA = 56;

    /** No field that crosses the index reaches this byte of the image. */
    private static final int PAST_ANY_WRAP = 1_300;

    /** Lets the last byte end before the index pulse. */
    private static final int STANDARD_TAIL = 8;

    /** How far the revolution may be from the length that the file gives, in cells. */
    private static final int MAX_SLACK = 4 * BYTE;

    private static final int STANDARD_GUESSES = 8;
    private static final int STANDARD_MARGIN = 60;

    // Past the index, a field may not show for many bytes which length of the revolution is right.
    private static final int MANY_GUESSES = 96;
    private static final int WIDE_MARGIN = 600;

    private final byte[] image;
    private final int turnBytes;

    /** By the offset in the image of their second sync. */
    private final SortedMap<Integer, StxField> fields = new TreeMap<>();

    private List<StxGuess> guesses = List.of(StxGuess.atFirstIndex());

    private StxImage(byte[] image, int turnBytes) {
        this.image = image;
        this.turnBytes = turnBytes;
    }

    /** Takes the length of the revolution too, since some tools stop the image a little before the index. */
    static Solution solve(byte[] image, int turnBytes, List<StxSector> sectors) {
        StxImage search = new StxImage(image, turnBytes);
        sectors.forEach(search::locate);
        return search.solve();
    }

    private int at(int position) {
        return image[Math.floorMod(position, image.length)] & 0xFF;
    }

    private boolean hasTwoSyncs(int position) {
        return position > 0 && position + 2 < image.length && at(position) == SYNC && at(position + 1) == SYNC;
    }

    private boolean isFree(int position) {
        return hasTwoSyncs(position) && !fields.containsKey(position);
    }

    private void locate(StxSector sector) {
        int nearest = -1;
        for (int position = 0; position < image.length; position++) {
            if (isFree(position)
                    && (nearest < 0 || Math.abs(position - sector.position()) < Math.abs(nearest - sector.position()))
                    && showsId(sector, position + 2)) {
                nearest = position;
            }
        }
        if (nearest >= 0) {
            fields.put(nearest, StxField.id(sector, at(nearest + 2)));
            if (sector.hasData()) {
                locateData(sector, nearest);
            }
        }
    }

    private boolean showsId(StxSector sector, int mark) {
        if (at(mark) < Marks.INDEX) {
            return false;
        }
        byte[] shown = new byte[ID_SHOWN];
        IntStream.range(0, ID_SHOWN).forEach(i -> shown[i] = (byte) at(mark + i));
        return Arrays.equals(Arrays.copyOfRange(shown, 1, ID_SHOWN), sector.id().toBytes())
                || Arrays.equals(shown, StxField.id(sector, at(mark)).asReadTrackShows(ID_SHOWN));
    }

    /** The chip distinguishes only two kinds of data mark, so the image may be more precise. */
    private void locateData(StxSector sector, int id) {
        IntStream.rangeClosed(id + 2 * ID_SHOWN, id + FURTHEST_DATA)
                .map(position -> position % image.length)
                .filter(position -> isFree(position) && (at(position + 2) & 0xFC) == Marks.DELETED)
                .findFirst()
                .ifPresent(position ->
                        fields.put(position, StxField.data(sector, (sector.mark() & 0xFE) | (at(position + 2) & 1))));
    }

    /**
     * A field that crosses the index constrains the first cells of the revolution. Then the search continues into a
     * second revolution, whose beginning replaces the first one's.
     */
    private Solution solve() {
        follow(0, image.length, STANDARD_GUESSES, STANDARD_MARGIN);
        int unseen = Math.max(0, turnBytes - image.length) * BYTE;
        StxGuess best = guesses.get(0);
        SortedMap<Integer, StxField> later = fields.tailMap(PAST_ANY_WRAP);
        int turn = best.end() + unseen + STANDARD_TAIL;
        if (later.isEmpty() || best.open().stream().allMatch(positioned -> positioned.end() <= turn)) {
            return solution(withUnseen(best, unseen + STANDARD_TAIL), 0, 0);
        }
        guesses = cheapest(pastIndex(unseen), Integer.MAX_VALUE, WIDE_MARGIN);
        int wrapped = best.open().stream().mapToInt(PositionedField::end).max().orElse(turn) - turn;
        int settled = Math.min(later.firstKey(), (wrapped + MAX_SLACK) / BYTE);
        follow(0, settled, MANY_GUESSES, WIDE_MARGIN);
        follow(settled, later.firstKey(), STANDARD_GUESSES, STANDARD_MARGIN);
        StxField seam = later.get(later.firstKey());
        StxGuess last =
                arrivals(later.firstKey(), STANDARD_GUESSES, STANDARD_MARGIN).get(0);
        StxGuess index = last;
        while (index.sinceIndex() > 0) {
            index = Objects.requireNonNull(index.earlier());
        }
        int firstSeam = placements(last).stream()
                .filter(positioned -> positioned.field().equals(seam))
                .mapToInt(PositionedField::start)
                .min()
                .orElseThrow();
        return solution(last, firstSeam, index.end());
    }

    /** Each length that the revolution might have. Those that would add a byte to a whole image cost more. */
    private List<StxGuess> pastIndex(int unseen) {
        List<StxGuess> ways = new ArrayList<>();
        for (StxGuess guess : guesses) {
            for (int tail = Math.max(0, unseen - MAX_SLACK); tail < unseen + MAX_SLACK; tail++) {
                int beyond = Math.abs(tail - unseen - STANDARD_TAIL) / STANDARD_TAIL;
                ways.add(withUnseen(guess, tail).atIndex(4 * beyond));
            }
        }
        return ways;
    }

    private static StxGuess withUnseen(StxGuess guess, int cells) {
        StxGuess longer = guess;
        for (int left = cells; left > 0; left -= BYTE) {
            longer = longer.withUnseen(Math.min(BYTE, left));
        }
        return longer;
    }

    private void follow(int from, int to, int maximum, int margin) {
        for (int position = from; position < to; position++) {
            StxGuess.SyncHint hint = hintAt(position);
            List<StxGuess> ways = new ArrayList<>();
            for (StxGuess guess : arrivals(position, maximum, margin)) {
                guess.addWaysToGive(at(position), hint, ways);
            }
            // However dear a guess is, it may be the only one that leads to the field.
            guesses = hint == StxGuess.SyncHint.NEEDED
                    ? cheapest(ways, MANY_GUESSES, WIDE_MARGIN)
                    : cheapest(ways, maximum, margin);
        }
    }

    private StxGuess.SyncHint hintAt(int position) {
        if (at(position + 1) != SYNC && at(position) != SYNC) {
            return StxGuess.SyncHint.NONE;
        }
        StxField afterNext = fields.get(position + 2);
        if (afterNext != null && afterNext.isId() && hasTwoSyncs(position)) {
            return StxGuess.SyncHint.BARRED;
        }
        if (fields.containsKey(position + 1)) {
            return StxGuess.SyncHint.NEEDED;
        }
        // An ID or data mark after real syncs would be a field that the file does not list.
        boolean likely = (hasTwoSyncs(position) && at(position + 2) < Marks.DELETED)
                || (hasTwoSyncs(position - 1) && at(position + 1) < Marks.DELETED);
        return likely ? StxGuess.SyncHint.LIKELY : StxGuess.SyncHint.NONE;
    }

    /** The ways to stand before a byte of the image. */
    private List<StxGuess> arrivals(int position, int maximum, int margin) {
        List<StxGuess> ways = new ArrayList<>(guesses);
        // A silent sync may follow another, but a third is never needed.
        for (int round = 0, from = 0; round < 2; round++) {
            for (int to = ways.size(); from < to; from++) {
                ways.get(from).addSilentSyncs(ways);
            }
        }
        StxField field = at(position) == SYNC ? fields.get(position) : null;
        if (field == null) {
            return ways;
        }
        ways.replaceAll(way -> way.beginning(field));
        return cheapest(ways, maximum, margin);
    }

    private static List<StxGuess> cheapest(List<StxGuess> ways, int maximum, int margin) {
        if (ways.size() == 1) {
            return ways;
        }
        ways.sort(Comparator.comparingInt(StxGuess::cost));
        List<StxGuess> kept = new ArrayList<>();
        for (StxGuess way : ways) {
            if (kept.size() == maximum || way.cost() > ways.get(0).cost() + margin) {
                break;
            }
            if (isNew(way, kept)) {
                kept.add(way);
            }
        }
        return kept;
    }

    private static boolean isNew(StxGuess way, List<StxGuess> kept) {
        for (StxGuess other : kept) {
            if (way.hasSameFuture(other)) {
                return false;
            }
        }
        return true;
    }

    private static List<PositionedField> placements(StxGuess last) {
        List<PositionedField> positioned = new ArrayList<>();
        for (StxGuess guess = last; guess != null; guess = guess.earlier()) {
            if (guess.begun() != null) {
                positioned.add(guess.begun());
            }
        }
        return positioned;
    }

    /** The cells from one position up to the last guess, rotated so that another position is at the index. */
    private static Solution solution(StxGuess last, int from, int index) {
        int length = last.end() - from;
        BitRing cells = new BitRing(length);
        int done = last.end();
        for (StxGuess guess = last; guess != null && done > from; guess = guess.earlier()) {
            int count = done - Math.max(from, guess.end() - Long.SIZE);
            if (count > 0) {
                cells.put(done - index, count, guess.cells() >>> (guess.end() - done), -1);
                done -= count;
            }
        }
        List<PositionedField> fields = placements(last).stream()
                .filter(positioned -> positioned.start() >= from && positioned.start() < last.end())
                .map(positioned ->
                        new PositionedField(positioned.field(), Math.floorMod(positioned.start() - index, length)))
                .toList();
        return new Solution(new StxRing(cells), fields);
    }
}

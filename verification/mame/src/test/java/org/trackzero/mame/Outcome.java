package org.trackzero.mame;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** What a guest saw of one command. Times are microseconds from the write of the command. */
final class Outcome {
    /** When the command was written, counted from an index pulse. */
    long start;
    /** When the registers were read. */
    long lookedAfter;

    long took;
    /** Negative if there was no request. */
    long firstRequest = -1;

    int status;
    int track;
    int sector;
    int data;
    boolean interrupted;
    boolean interruptedAfterStatus;
    List<Integer> bytes = new ArrayList<>();

    // Known only on our side.
    final List<Long> requestNanos = new ArrayList<>();
    int statusBitsSeen;

    /** From a line that the script inside MAME wrote. */
    static Outcome parse(String line) {
        String[] words = line.split(" ", -1);
        Outcome outcome = new Outcome();
        outcome.start = Long.parseLong(words[0]);
        outcome.lookedAfter = Long.parseLong(words[1]);
        outcome.took = Long.parseLong(words[2]);
        outcome.firstRequest = Long.parseLong(words[3]);
        outcome.status = Integer.parseInt(words[4]);
        outcome.track = Integer.parseInt(words[5]);
        outcome.sector = Integer.parseInt(words[6]);
        outcome.data = Integer.parseInt(words[7]);
        outcome.interrupted = Boolean.parseBoolean(words[8]);
        outcome.interruptedAfterStatus = Boolean.parseBoolean(words[9]);
        for (byte value : HexFormat.of().parseHex(words[10].substring(1))) {
            outcome.bytes.add(value & 0xFF);
        }
        return outcome;
    }

    /**
     * Where each byte of an MFM Read Track ended. One that a sync ends is requested at once, and any other a cell later,
     * which is 17 cells after the last end. Only the byte after it can tell whether a sync ended a byte at that cell.
     */
    long[] byteEndsInCells() {
        long[] asked = requestNanos.stream()
                .mapToLong(at -> Math.round((at - requestNanos.get(0)) / 2000.0))
                .toArray();
        long[] ends = new long[asked.length];
        for (int i = 0; i < asked.length; i++) {
            long cells = i == 0 ? 17 : asked[i] - ends[i - 1];
            ends[i] = asked[i] - (cells <= 16 || endsAtSync(asked, i) ? 0 : 1);
        }
        // The last is handed over early, at the index.
        ends[ends.length - 1] = Math.max(ends[ends.length - 1], ends[ends.length - 2] + 16);
        return ends;
    }

    private boolean endsAtSync(long[] asked, int i) {
        int value = bytes.get(i);
        if (i + 1 == asked.length || (value != 0xA1 && value != 0xC2 && value != 0x0B && value != 0x14)) {
            return false;
        }
        long toNext = asked[i + 1] - asked[i];
        return toNext == 17 || toNext == 24 || (toNext == 16 && bytes.get(i + 1) == 0xA1 && endsAtSync(asked, i + 1));
    }

    /** Each way in which another outcome differs from this one, in words. */
    List<String> differences(Outcome other, long tolerance) {
        List<String> found = new ArrayList<>();
        if (!registers().equals(other.registers())) {
            found.add(registers() + " against " + other.registers());
        }
        if (Math.abs(took - other.took) > tolerance) {
            found.add("took " + took + " against " + other.took);
        }
        if (Math.abs(firstRequest - other.firstRequest) > tolerance) {
            found.add("first request at " + firstRequest + " against " + other.firstRequest);
        }
        if (!bytes.equals(other.bytes)) {
            int at = 0;
            while (at < Math.min(bytes.size(), other.bytes.size())
                    && bytes.get(at).equals(other.bytes.get(at))) {
                at++;
            }
            found.add("at byte " + at + ", " + bytesAround(at) + " against " + other.bytesAround(at));
        }
        return found;
    }

    private String bytesAround(int at) {
        return bytes.subList(Math.max(0, at - 4), Math.min(bytes.size(), at + 6)).stream()
                .map(value -> HexFormat.of().toHexDigits(value.byteValue()))
                .collect(Collectors.joining(" ", "[", "] of " + bytes.size()));
    }

    @Override
    public String toString() {
        return registers() + ", took " + took + ", first request at " + firstRequest + ", " + bytes.size()
                + " bytes with hash " + bytes.hashCode();
    }

    private String registers() {
        return String.format(
                Locale.ROOT,
                "status %02X track %02X sector %02X data %02X INTRQ %b then %b",
                status,
                track,
                sector,
                data,
                interrupted,
                interruptedAfterStatus);
    }
}

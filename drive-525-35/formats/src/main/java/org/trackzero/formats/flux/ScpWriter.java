package org.trackzero.formats.flux;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.trackzero.api.disk.CellSpan;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.FluxSpan;
import org.trackzero.api.disk.Pitch;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;
import org.trackzero.api.part.BadInputException;
import org.trackzero.codec.DataRate;
import org.trackzero.codec.TrackDecoder;
import org.trackzero.formats.common.ByteSink;
import org.trackzero.formats.common.Losses;

/** Makes an SCP file of any disk, for a device that writes flux to a real one. */
final class ScpWriter {
    private static final int TICK_NANOS = 25;
    private static final int OVERFLOW = 1 << 16;
    private static final int OTHER_MACHINE = 0x80;

    // More flags.
    private static final int AT_360_RPM = 4;
    private static final int HAS_FOOTER = 0x20;
    private static final int BY_ANOTHER_PROGRAM = 0x80;

    /** It takes two readings to show that an area is weak. */
    private static final int TURNS_FOR_WEAK_AREAS = 2;

    private static final int MAX_REVOLUTIONS = 5;
    private static final int MIN_LEAD_IN_CELLS = 6 * 16;
    private static final int MAX_FILE_BYTES = 100 << 20;

    private ScpWriter() {}

    static byte[] write(Disk disk, String comment, Losses losses) {
        losses.cylindersFrom(ScpFormat.ENTRIES / 2, disk);
        int[] trackIndexes = IntStream.range(0, Math.min(ScpFormat.ENTRIES, disk.cylinders() * 2))
                .filter(trackIndex -> !disk.peek(trackIndex / 2, trackIndex % 2).isBlank())
                .toArray();
        int turns = IntStream.of(trackIndexes)
                .map(trackIndex -> turnsFor(disk.peek(trackIndex / 2, trackIndex % 2)))
                .reduce(1, Math::max);
        boolean fast = trackIndexes.length > 0 && turnsAt360Rpm(disk.peek(trackIndexes[0] / 2, trackIndexes[0] % 2));
        ByteBuffer header =
                ByteBuffer.allocate(ScpFormat.TABLE + 4 * ScpFormat.ENTRIES).order(ByteOrder.LITTLE_ENDIAN);
        int flags = ScpFormat.STARTS_AT_INDEX
                | HAS_FOOTER
                | BY_ANOTHER_PROGRAM
                | (fast ? AT_360_RPM : 0)
                | (disk.pitch() == Pitch.TPI_48 ? 0 : ScpFormat.FROM_96_TPI_DRIVE);
        int last = IntStream.of(trackIndexes).reduce(0, Math::max);
        int sides = IntStream.of(trackIndexes).anyMatch(trackIndex -> trackIndex % 2 == 1) ? 0 : 1;
        header.put(new byte[] {
            'S', 'C', 'P', 0, (byte) OTHER_MACHINE, (byte) turns, 0, (byte) last, (byte) flags, 0, (byte) sides
        });
        int duration = Track.TURN / TICK_NANOS * (fast ? 5 : 6) / 6;
        // The tracks are encoded twice, so that only the file and one track are in memory.
        int size = header.capacity();
        for (int trackIndex : trackIndexes) {
            header.putInt(ScpFormat.TABLE + 4 * trackIndex, size);
            size += track(trackIndex, disk.peek(trackIndex / 2, trackIndex % 2), turns, duration).length;
            if (size > MAX_FILE_BYTES) {
                throw new BadInputException(
                        "the SCP image would exceed the limit of " + (MAX_FILE_BYTES >> 20) + " MiB");
            }
        }
        byte[] footer = ScpFooter.create(size, comment);
        ByteBuffer file = ByteBuffer.allocate(size + footer.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(header.array());
        for (int trackIndex : trackIndexes) {
            file.put(track(trackIndex, disk.peek(trackIndex / 2, trackIndex % 2), turns, duration));
        }
        return setChecksum(file.put(footer).array());
    }

    static byte[] setChecksum(byte[] file) {
        int sum = IntStream.range(ScpFormat.TABLE, file.length)
                .map(offset -> file[offset] & 0xFF)
                .sum();
        return ByteBuffer.wrap(file)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(ScpFormat.CHECKSUM, sum)
                .array();
    }

    private static int turnsFor(Track track) {
        boolean weak = track.spans().stream().anyMatch(Span.Weak.class::isInstance);
        // Greaseweazle decodes a sector that crosses the index, with its leading zeros, only from two revolutions.
        boolean needsTwo = weak
                || (track.revolutions() == 1
                        && TrackDecoder.sectors(track).stream()
                                .anyMatch(sector -> sector.end() >= Track.TURN
                                        || sector.start() < MIN_LEAD_IN_CELLS * sector.pitch()));
        return Math.min(MAX_REVOLUTIONS, Math.max(track.revolutions(), needsTwo ? TURNS_FOR_WEAK_AREAS : 1));
    }

    private static boolean turnsAt360Rpm(Track track) {
        return TrackDecoder.sectors(track).stream()
                .anyMatch(sector -> Math.abs(sector.pitch() / DataRate.EIGHT_INCH.pitch(sector.encoding()) - 1) < 0.05);
    }

    private static byte[] track(int trackIndex, Track track, int turns, int duration) {
        ByteBuffer header = ByteBuffer.allocate(4 + 12 * turns).order(ByteOrder.LITTLE_ENDIAN);
        header.put(new byte[] {'T', 'R', 'K', (byte) trackIndex});
        ByteSink samples = new ByteSink();
        Random noise = new Random(trackIndex);
        long last = 0;
        for (int turn = 0; turn < turns; turn++) {
            int start = samples.size();
            for (double angle : reversals(track.revolution(turn), noise)) {
                long time = (long) turn * duration + Math.round(angle * duration / Track.TURN);
                last += addSample(samples, time - last);
            }
            header.putInt(duration).putInt((samples.size() - start) / 2).putInt(header.capacity() + start);
        }
        return ByteBuffer.allocate(header.capacity() + samples.size())
                .put(header.array())
                .put(samples.toByteArray())
                .array();
    }

    /** Adds an interval, and gives the ticks that it was stored as. A sample of 0 stands for an overflow. */
    private static long addSample(ByteSink samples, long ticks) {
        if (ticks <= 0) {
            return 0;
        }
        long stored = ticks % OVERFLOW == 0 ? ticks - 1 : ticks;
        samples.writeBytes(new byte[2 * (int) (stored / OVERFLOW)]);
        samples.write((int) (stored >> 8));
        samples.write((int) stored);
        return stored;
    }

    /**
     * The angles of one revolution's reversals. A weak area gets some at no steady rate, which a drive reads as noise.
     */
    private static double[] reversals(Track turn, Random noise) {
        DoubleStream.Builder angles = DoubleStream.builder();
        for (Span span : turn.spans()) {
            switch (span) {
                case CellSpan cells -> {
                    int end = cells.cellFrom(span.end());
                    for (int cell = cells.cells().nextReversal(cells.cellFrom(span.start()));
                            cell < end;
                            cell = cells.cells().nextReversal(cell + 1)) {
                        angles.add(cells.reversalAt(cell));
                    }
                }
                case FluxSpan flux -> IntStream.range(0, flux.count()).forEach(i -> angles.add(flux.reversalAt(i)));
                case Span.Weak _ -> {
                    for (int at = span.start() + 3_000 + noise.nextInt(6_000);
                            at < span.end();
                            at += 3_000 + noise.nextInt(6_000)) {
                        angles.add(at);
                    }
                }
                case Span.Silent _ -> {}
            }
        }
        return angles.build().toArray();
    }
}

package org.trackzero.images;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.trackzero.api.disk.CellSpan;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Gaps;
import org.trackzero.codec.Marks;
import org.trackzero.codec.Sector;
import org.trackzero.codec.SectorId;
import org.trackzero.codec.TrackBuilder;
import org.trackzero.codec.TrackDecoder;
import org.trackzero.media.Images;

/** Disks and flux images for the tests to work on. */
final class Samples {
    static final Images IMAGES = Images.onClassPath();
    static final Gaps GAPS = Gaps.of(Encoding.MFM, 60, 40);

    private Samples() {}

    static byte[] noise(int size, long seed) {
        byte[] bytes = new byte[size];
        new Random(seed).nextBytes(bytes);
        return bytes;
    }

    /** A standard disk full of noise, but for the first cylinder, where formats look for a filing system. */
    static Disk filled(String layoutName, long seed) {
        DiskLayout layout = DiskLayout.named(layoutName).orElseThrow();
        byte[] data = noise(layout.geometry().size(), seed);
        Arrays.fill(data, 0, layout.sides() * layout.geometry().trackSize(), (byte) layout.fill());
        return layout.disk(data, cylinder -> layoutName.startsWith("trs80-fm") && cylinder == 17 ? 0xFA : Marks.DATA);
    }

    static Disk diskOf(Track... cylinders) {
        return Disk.of(cylinders.length, 1, (cylinder, side) -> cylinders[cylinder]);
    }

    /** A track of sectors numbered from 1, full of noise. */
    static TrackBuilder track(Encoding encoding, int cylinder, int sectors, int sizeCode) {
        Gaps gaps = Gaps.of(encoding, 30, 20);
        TrackBuilder track = new TrackBuilder(encoding).leadIn(gaps);
        for (int number = 1; number <= sectors; number++) {
            track.sector(new SectorId(cylinder, 0, number, sizeCode), Marks.DATA, noise(128 << sizeCode, number), gaps);
        }
        return track;
    }

    /** One line for each sector, in order round each track. */
    static List<String> contents(Disk disk) {
        List<String> lines = new ArrayList<>();
        for (int trackIndex = 0; trackIndex < disk.cylinders() * 2; trackIndex++) {
            for (Sector sector : TrackDecoder.sectors(disk.track(trackIndex / 2, trackIndex % 2))) {
                int hash = sector.state() == Sector.State.WEAK ? 0 : Arrays.hashCode(sector.data());
                lines.add(trackIndex / 2 + "." + trackIndex % 2 + " " + sector + " mark " + sector.mark() + " data "
                        + hash);
            }
        }
        return lines;
    }

    /** The good sectors' data by cylinder, side and number. */
    static byte[] data(Disk disk) {
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        for (int trackIndex = 0; trackIndex < disk.cylinders() * 2; trackIndex++) {
            TrackDecoder.goodSectors(disk.track(trackIndex / 2, trackIndex % 2))
                    .forEach(sector -> data.writeBytes(sector.data()));
        }
        return data.toByteArray();
    }

    /** An SCP image of one track of cells for each revolution, in 25 ns ticks with some jitter. */
    static byte[] scp(Track... revolutions) {
        int start = 16 + 168 * 4;
        ByteBuffer file = ByteBuffer.allocate(1 << 20).order(ByteOrder.LITTLE_ENDIAN);
        file.put(new byte[] {'S', 'C', 'P', 0, 0, (byte) revolutions.length, 0, 0, 1})
                .putInt(16, start);
        file.put(start, new byte[] {'T', 'R', 'K', 0}).position(start + 4 + 12 * revolutions.length);
        Random jitter = new Random(1);
        for (int turn = 0; turn < revolutions.length; turn++) {
            int first = file.position();
            int last = 0;
            for (Span span : revolutions[turn].spans()) {
                if (span instanceof CellSpan cells) {
                    for (int cell = cells.cellFrom(span.start()); cell < cells.cellFrom(span.end()); cell++) {
                        if (cells.cells().get(cell)) {
                            int ticks = (int) (cells.reversalAt(cell) / 25) + jitter.nextInt(9) - 4;
                            file.putChar(Character.reverseBytes((char) (ticks - last)));
                            last = ticks;
                        }
                    }
                }
            }
            int entry = start + 4 + 12 * turn;
            file.putInt(entry, Track.TURN / 25)
                    .putInt(entry + 4, (file.position() - first) / 2)
                    .putInt(entry + 8, first - start);
        }
        return Arrays.copyOf(file.array(), file.position());
    }
}

package org.trackzero.media;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.trackzero.api.disk.CellSpan;
import org.trackzero.api.disk.Cells;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Marks;
import org.trackzero.codec.Sector;
import org.trackzero.codec.TrackBuilder;
import org.trackzero.codec.TrackDecoder;
import org.trackzero.media.tzd.NativeFormat;

/** Images and guests' writes for tests. */
final class Fixtures {
    static final Images IMAGES = Images.onClassPath();

    private Fixtures() {}

    static List<ImageFormat> formats() {
        return IMAGES.formats().stream()
                .filter(format -> !(format instanceof NativeFormat))
                .toList();
    }

    static DiskLayout layout(String name) {
        return DiskLayout.named(name).orElseThrow();
    }

    static byte[] random(int length) {
        byte[] bytes = new byte[length];
        new Random(length).nextBytes(bytes);
        return bytes;
    }

    static byte[] put(byte[] image, int offset, String text) {
        return put(image, offset, text.getBytes(StandardCharsets.ISO_8859_1));
    }

    static byte[] put(byte[] image, int offset, byte[] bytes) {
        byte[] changed = Arrays.copyOf(image, Math.max(image.length, offset + bytes.length));
        System.arraycopy(bytes, 0, changed, offset, bytes.length);
        return changed;
    }

    static byte[] filled(int length, int value) {
        byte[] bytes = new byte[length];
        Arrays.fill(bytes, (byte) value);
        return bytes;
    }

    static byte[] catalogue(byte[] image, int start, int sectors) {
        return put(put(image, start, "TITLE   "), start + 0x105, new byte[] {8, (byte) (sectors >> 8), (byte) sectors});
    }

    static byte[] dfs(int length, int sectors) {
        return catalogue(random(length), 0, sectors);
    }

    static byte[] adfs(int length, int sectors) {
        byte[] image = put(put(random(length), 0x201, "Hugo"), 0x6FB, "Hugo");
        return put(image, 0xFC, new byte[] {(byte) sectors, (byte) (sectors >> 8), 0});
    }

    static byte[] st(int length, int total, int sectorsPerTrack, int sides) {
        byte[] image = put(random(length), 19, new byte[] {(byte) total, (byte) (total >> 8)});
        return put(image, 24, new byte[] {(byte) sectorsPerTrack, 0, (byte) sides, 0});
    }

    private static Sector find(Disk disk, int cylinder, int side, int number) {
        return TrackDecoder.goodSectors(disk.track(cylinder, side)).stream()
                .filter(sector -> sector.id().sector() == number)
                .findFirst()
                .orElseThrow();
    }

    static byte[] read(Disk disk, int cylinder, int side, int number) {
        return find(disk, cylinder, side, number).data();
    }

    /** Splices a new data field in, as a controller does, and returns the data. */
    static byte[] write(Disk disk, int cylinder, int side, int number, int value) {
        return write(disk, cylinder, side, number, value, Marks.DATA);
    }

    static byte[] write(Disk disk, int cylinder, int side, int number, int value, int mark) {
        Sector sector = find(disk, cylinder, side, number);
        byte[] data = filled(sector.id().size(), value);
        TrackBuilder field = new TrackBuilder(sector.encoding())
                .fill(0, 6)
                .mark(mark)
                .bytes(data)
                .crc()
                .gap(1);
        int length = (int) field.angle();
        int start = sector.end() - length + 16 * TrackBuilder.standardPitch(sector.encoding()) + 700;
        Cells cells = ((CellSpan) field.buildToFit().spans().get(0)).cells();
        disk.write(cylinder, side, disk.track(cylinder, side).with(CellSpan.of(start, start + length, cells)));
        return data;
    }

    static void format(Disk disk, DiskLayout layout, int stride) {
        Disk formatted = layout.formatted();
        for (int cylinder = 0; cylinder < layout.cylinders(); cylinder++) {
            for (int side = 0; side < layout.sides(); side++) {
                disk.write(cylinder * stride, side, formatted.track(cylinder, side));
            }
        }
    }

    static String describeGeometry(Disk disk) {
        return disk.cylinders() + "x" + disk.sides() + "x"
                + TrackDecoder.goodSectors(disk.track(0, 0)).size();
    }
}

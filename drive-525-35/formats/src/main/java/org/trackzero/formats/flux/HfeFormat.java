package org.trackzero.formats.flux;

import static org.trackzero.formats.flux.HfeIndex.BLOCK;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Pitch;
import org.trackzero.api.disk.Track;
import org.trackzero.api.disk.TrackSource;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.Evidence.Clue;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.api.part.BadInputException;
import org.trackzero.codec.Sector;
import org.trackzero.codec.TrackBuilder;
import org.trackzero.codec.TrackDecoder;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.common.Flaws;
import org.trackzero.formats.common.ListedTrack;
import org.trackzero.formats.common.Losses;
import org.trackzero.formats.common.Pitches;
import org.trackzero.formats.common.WritableFormat;
import org.trackzero.formats.flux.HfeIndex.Extent;

/** HxC's format of cells. Version 3 adds opcodes for the index, changes of rate and weak bits. */
public final class HfeFormat extends WritableFormat {
    private static final int MAX_CYLINDERS = 255;
    private static final int LONGEST_SIDE = 32_767;
    private static final int MAX_CHANGES = 1_000_000;
    private static final int SHUGART = 7;
    private static final int ENCODING = 11;
    private static final int RATE = 12;
    private static final int RPM = 14;

    /** For each side of cylinder 0: 0 if it has its own encoding, and then that encoding. */
    private static final int FIRST_ENCODINGS = 22;

    private static final byte MFM_ENCODING = 0;
    private static final byte FM_ENCODING = 2;

    private final String signature;
    private final boolean opcodes;

    private HfeFormat(String name, String description, String signature, boolean opcodes) {
        super(name, description, "hfe");
        this.signature = signature;
        this.opcodes = opcodes;
    }

    public static HfeFormat version1() {
        return new HfeFormat("hfe1", "HxC cells", "HXCPICFE", false);
    }

    public static HfeFormat version3() {
        return new HfeFormat("hfe3", "HxC cells, with rates and weak bits", "HXCHFEV3", true);
    }

    @Override
    protected Evidence inspect(ImageBytes image) {
        return Evidence.NONE.and(image.has(0, signature), Clue.SIGNATURE, "it begins with " + signature);
    }

    /** One of the two versions reports the error for a file that is neither. */
    @Override
    protected boolean matchesExtension(ImageBytes image) {
        return !opcodes && super.matchesExtension(image);
    }

    private HfeIndex index(ImageBytes image, Flaws flaws) {
        requireSignature(image, signature);
        return HfeIndex.of(image, title(), flaws);
    }

    @Override
    public ImageContents read(ImageBytes image) {
        Flaws flaws = new Flaws();
        HfeIndex index = index(image, flaws);
        if (opcodes) {
            long changes = index.cylinders().stream()
                    .mapToLong(
                            extent -> HfeSide.changes(extent.read(image, 0)) + HfeSide.changes(extent.read(image, 1)))
                    .sum();
            new Cursor(image, title(), 0).limit(changes, MAX_CHANGES, "data rate changes and weak areas");
        }
        TrackSource tracks = (cylinder, side) ->
                HfeSide.decode(index.cylinders().get(cylinder).read(image, side), opcodes, index.rate());
        Disk disk = Disk.of(index.cylinders().size(), index.sides(), tracks);
        disk.setPitch(Captures.pitch(disk.cylinders(), disk.sides(), tracks, flaws));
        disk.setWriteProtected(image.size() > HfeIndex.WRITE_ALLOWED && image.at(HfeIndex.WRITE_ALLOWED) == 0);
        // The flag has an emulator move one cylinder for every two steps, as a 48 tpi disk does in a 96 tpi drive.
        if (image.at(HfeIndex.SINGLE_STEP) == 0 && disk.cylinders() > 0) {
            if (Pitches.reachesPast48Tpi(disk)) {
                flaws.warn("its header has the double-step flag, but it has more than "
                        + Pitches.MAX_CYLINDERS_AT_48_TPI + " cylinders, and was read as 96 tpi");
            } else {
                disk.setPitch(Pitch.TPI_48);
            }
        }
        return flaws.about(disk);
    }

    @Override
    protected byte[] write(Disk disk, @Nullable ImageBytes original, Losses losses) {
        losses.cylindersFrom(MAX_CYLINDERS, disk);
        double pitch = bitPitch(disk, original != null);
        ImageBytes image = original == null ? ImageBytes.wrap("", header(disk, pitch)) : original;
        HfeIndex old = index(image, new Flaws());
        int cylinders = Math.min(MAX_CYLINDERS, Pitches.cylindersToStore(disk));
        int sides = Math.max(1, disk.sides());
        HfeSideWriter writer = new HfeSideWriter(opcodes, old.rate(), original == null ? pitch : storedPitch(old));
        ByteBuffer out = ByteBuffer.allocate(
                        Math.max(image.size(), old.table()) + 4 * BLOCK + cylinders * 2 * (LONGEST_SIDE + 1))
                .order(ByteOrder.LITTLE_ENDIAN);
        Arrays.fill(out.array(), (byte) 0xFF);
        out.put(image.buffer());
        int table = allocateTable(image, old, cylinders, original == null, out);

        out.put(HfeIndex.CYLINDERS, (byte) cylinders)
                .put(HfeIndex.SIDES, (byte) sides)
                .putChar(HfeIndex.TABLE, (char) (table / BLOCK));
        updateFlags(out, disk, original == null);
        for (int cylinder = 0; cylinder < cylinders; cylinder++) {
            Extent extent = cylinder < old.cylinders().size() ? old.cylinders().get(cylinder) : null;
            // What is added to a file that was cut short must not become part of the cylinders that it lacked.
            boolean whole = extent != null && extent.endsBy(image.size(), old.sides()) && sides <= old.sides();
            if (!whole || disk.written(cylinder, 0) || disk.written(cylinder, 1)) {

                List<byte[]> both = cylinder(
                        disk,
                        cylinder,
                        writer,
                        side -> extent == null || side >= old.sides() ? new byte[0] : extent.read(image, side),
                        losses);
                Extent allocated =
                        store(both, old.ownBlocks(cylinder, image.size()).orElse(null), out);
                out.putChar(table + cylinder * 4, (char) (allocated.start() / BLOCK))
                        .putChar(table + cylinder * 4 + 2, (char) (allocated.length() * 2));
            }
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    private void updateFlags(ByteBuffer out, Disk disk, boolean isNew) {
        // Version 1 has one data rate, and other programs would read a high-density track at half its speed.
        if (!opcodes
                && out.getChar(RATE) < 400
                && disk.written(1, 0)
                && TrackDecoder.sectors(disk.peek(1, 0)).stream()
                        .anyMatch(sector -> sector.encoding() == Encoding.MFM && ListedTrack.isFast(sector))) {
            out.putChar(RATE, (char) 500).putChar(RPM, (char) findRpm(bitPitch(disk, false)));
        }
        // Other programs choose their decoder by this byte, so it follows a reformat.
        if (disk.written(1, 0) && (out.get(ENCODING) == FM_ENCODING || out.get(ENCODING) == MFM_ENCODING)) {
            out.put(ENCODING, findEncoding(disk));
        }
        updateFirstEncodings(out, disk, isNew);
        if (disk.pitch() == Pitch.TPI_96 && out.get(HfeIndex.SINGLE_STEP) == 0) {
            out.put(HfeIndex.SINGLE_STEP, (byte) 0xFF);
        }
    }

    /** An HxC emulator decodes a write to cylinder 0 by these fields. */
    private static void updateFirstEncodings(ByteBuffer out, Disk disk, boolean isNew) {
        for (int side = 0; side < 2; side++) {
            if (isNew || disk.written(0, side)) {
                List<Sector> sectors = TrackDecoder.sectors(disk.peek(0, side));
                boolean differs = out.get(ENCODING) == MFM_ENCODING
                        && !sectors.isEmpty()
                        && sectors.stream().allMatch(sector -> sector.encoding() == Encoding.FM);
                int offset = FIRST_ENCODINGS + 2 * side;
                if (differs || (out.get(offset) == 0 && out.get(offset + 1) == FM_ENCODING)) {
                    out.putChar(offset, differs ? (char) (FM_ENCODING << 8) : 0xFFFF);
                }
            }
        }
    }

    /** Where the table of tracks goes: where it was, or at the end if it needs more blocks. */
    private static int allocateTable(ImageBytes image, HfeIndex old, int cylinders, boolean isNew, ByteBuffer out) {
        int oldBytes = old.cylinders().size() * 4;
        int blocks = blocksFor(cylinders * 4);
        if (oldBytes == 0 ? cylinders == 0 && !isNew : blocks <= blocksFor(oldBytes)) {
            return old.table();
        }
        int table = append(out, blocks);
        out.put(table, image.buffer(), Math.min(old.table(), image.size()), oldBytes);
        return table;
    }

    /** A cylinder's sides, of one length. One that was not written keeps the bytes that it had. */
    private List<byte[]> cylinder(
            Disk disk, int cylinder, HfeSideWriter writer, IntFunction<byte[]> before, Losses losses) {
        List<HfeSideWriter.Side> sides = new ArrayList<>();
        for (int side = 0; side < Math.max(1, disk.sides()); side++) {
            byte[] old = before.apply(side);
            boolean kept = old.length > 0 && !disk.written(cylinder, side);
            sides.add(kept ? writer.keep(old) : writer.encode(disk.track(cylinder, side)));
        }
        int length = Math.min(LONGEST_SIDE, writer.commonLength(sides, before.apply(0).length));
        List<byte[]> result = new ArrayList<>();
        for (HfeSideWriter.Side side : sides) {
            byte[] bytes = side.toLength(length);
            losses.compare(cylinder, result.size(), side.sectors(), writer.decode(bytes));
            result.add(bytes);
        }
        return result;
    }

    private static Extent store(List<byte[]> sides, @Nullable Extent old, ByteBuffer out) {
        int length = sides.get(0).length;
        int blocks = new Extent(0, length).blocks();
        boolean inPlace = old != null && blocks <= old.blocks();
        Extent extent = new Extent(old != null && inPlace ? old.start() : append(out, blocks), length);
        if (!inPlace) {
            out.put(extent.start(), new byte[blocks * BLOCK]);
        }
        for (int side = 0; side < sides.size(); side++) {
            for (int i = 0; i < length; i++) {
                out.put(extent.offset(side, i), HfeIndex.reversed(sides.get(side)[i] & 0xFF));
            }
        }
        out.position(Math.max(out.position(), extent.offset(sides.size() - 1, length - 1) + 1));
        return extent;
    }

    private static int blocksFor(int bytes) {
        return Math.max(1, (bytes + BLOCK - 1) / BLOCK);
    }

    /** Adds whole blocks to the file, and returns their byte offset. */
    private static int append(ByteBuffer out, int blocks) {
        int start = blocksFor(out.position()) * BLOCK;
        if (start / BLOCK > Character.MAX_VALUE) {
            throw new BadInputException("the HFE image would exceed the limit of 32 MiB");
        }
        out.position(start + blocks * BLOCK);
        return start;
    }

    /** The angle of one stored bit in a new image: an MFM cell, or half an FM one, at the disk's highest rate. */
    static double bitPitch(Disk disk, boolean stored) {
        double minimum = TrackBuilder.standardPitch(Encoding.MFM);
        // An 8 inch disk shows its rate at once, and only its first cylinder may differ from the rest.
        for (int trackIndex = 0; trackIndex < 4 && !stored; trackIndex++) {
            for (Sector sector : TrackDecoder.sectors(disk.track(trackIndex / 2, trackIndex % 2))) {
                if (ListedTrack.isFast(sector)) {
                    double scale = sector.pitch() / TrackBuilder.standardPitch(sector.encoding());
                    minimum = Math.min(
                            minimum,
                            TrackBuilder.standardPitch(Encoding.MFM)
                                    * (scale > 0.55 ? ListedTrack.EIGHT_INCH : ListedTrack.HIGH_DENSITY));
                }
            }
        }
        return minimum;
    }

    /** The angle of one stored bit: that of the header's rate, at the speed that the first track's length suggests. */
    private static double storedPitch(HfeIndex index) {
        double at300 = 500_000.0 / index.rate();
        double turn = index.cylinders().isEmpty() ? 1 : index.cylinders().get(0).length() * 8 * at300 / Track.TURN;
        return Math.max(500, Math.min(8_000, turn > 0.75 && turn < 0.92 ? at300 * 1.2 : at300));
    }

    /** Returns the spindle speed at which stored bits of the angle {@code pitch} pass at a standard data rate. */
    static int findRpm(double pitch) {
        return pitch < TrackBuilder.standardPitch(Encoding.MFM) && pitch > 1_100 ? 360 : 300;
    }

    private static byte findEncoding(Disk disk) {
        boolean fm = IntStream.range(0, 2)
                .boxed()
                .flatMap(cylinder -> TrackDecoder.sectors(disk.track(cylinder, 0)).stream())
                .map(sector -> sector.encoding() == Encoding.FM)
                .reduce(Boolean::logicalAnd)
                .orElse(false);
        return fm ? FM_ENCODING : MFM_ENCODING;
    }

    private byte[] header(Disk disk, double pitch) {
        boolean fast = pitch < TrackBuilder.standardPitch(Encoding.MFM);
        byte[] header = new byte[BLOCK];
        Arrays.fill(header, (byte) 0xFF);
        ByteBuffer out = ByteBuffer.wrap(header).order(ByteOrder.LITTLE_ENDIAN);
        out.put(signature.getBytes(StandardCharsets.US_ASCII)).put(new byte[] {0, 0, 1, findEncoding(disk)});
        out.putChar((char) (fast ? 500 : 250)).putChar((char) findRpm(pitch));
        out.put((byte) SHUGART).put((byte) 1).putChar((char) 1).put((byte) (disk.writeProtected() ? 0 : 0xFF));
        return header;
    }

    @Override
    public Set<Detail> drops() {
        return Set.of();
    }
}

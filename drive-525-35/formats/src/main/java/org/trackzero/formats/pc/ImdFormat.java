package org.trackzero.formats.pc;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.Evidence.Clue;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.codec.Marks;
import org.trackzero.codec.Sector;
import org.trackzero.formats.common.ByteSink;
import org.trackzero.formats.common.DecodedDisk;
import org.trackzero.formats.common.ListedTrack;
import org.trackzero.formats.common.Losses;
import org.trackzero.formats.common.Pitches;
import org.trackzero.formats.common.WritableFormat;

/** ImageDisk: a comment, and for each track a list of sectors with their IDs, marks and errors. */
public final class ImdFormat extends WritableFormat {
    private static final int SLOW_MODE = 2;

    /** A fixed date, so that the same disk always gives the same file. */
    private static final String SIGNATURE_LINE = "IMD 1.18: 01/01/1980 00:00:00\r\n";

    static final String DEFAULT_COMMENT = "Trackzero\r\n\032";
    private static final String COMMENT = SIGNATURE_LINE + DEFAULT_COMMENT;

    public ImdFormat() {
        super("imd", "ImageDisk", "imd");
    }

    @Override
    protected Evidence inspect(ImageBytes image) {
        // The signature is short enough to begin a disk's title.
        boolean signed = image.has(0, "IMD ");
        return Evidence.NONE
                .and(signed && ImdIndex.hasHeader(image), Clue.SIGNATURE, "it has ImageDisk's header")
                .and(signed, Clue.LIKENESS, "it begins with IMD");
    }

    @Override
    public ImageContents read(ImageBytes image) {
        requireSignature(image, "IMD ");
        return new ImdIndex(image).contents();
    }

    @Override
    protected byte[] write(Disk disk, @Nullable ImageBytes original, Losses losses) {
        byte[] old = original == null ? COMMENT.getBytes(StandardCharsets.US_ASCII) : original.toArray();
        ImdIndex index = new ImdIndex(ImageBytes.wrap("", old));
        Map<Integer, List<ImdRecord>> stored = new LinkedHashMap<>();
        index.records()
                .forEach(record -> stored.computeIfAbsent(record.trackIndex(), trackIndex -> new ArrayList<>())
                        .add(record));
        List<Integer> trackIndexes = trackIndexes(disk, stored.keySet(), original == null);
        ByteSink out = new ByteSink();
        out.write(old, 0, index.start());
        for (int trackIndex : trackIndexes) {
            List<ImdRecord> records = stored.getOrDefault(trackIndex, List.of());
            // A record that the file's end has cut off would swallow any that was put after it.
            boolean open = trackIndex != trackIndexes.get(trackIndexes.size() - 1)
                    && records.stream().anyMatch(record -> record.flaw().isPresent() && record.end() == old.length);
            if (records.isEmpty() || open || disk.written(trackIndex / 2, trackIndex % 2)) {
                int oldRate = records.isEmpty() ? 0 : (old[records.get(0).start()] & 0xFF) % ImdRecord.FIRST_MFM_MODE;
                out.writeBytes(
                        record(disk, trackIndex / 2, trackIndex % 2, oldRate == 0 ? SLOW_MODE : oldRate, losses));
            } else {
                records.forEach(record -> out.write(old, record.start(), record.end() - record.start()));
            }
        }
        out.write(old, index.end(), old.length - index.end());
        return out.toByteArray();
    }

    /** The tracks that get a record: in the file's order, unless there are new ones. */
    private static List<Integer> trackIndexes(Disk disk, Set<Integer> stored, boolean isNew) {
        int cylinders = Pitches.cylindersToStore(disk);
        Set<Integer> trackIndexes = new LinkedHashSet<>(stored);
        for (int trackIndex = 0; trackIndex < cylinders * 2; trackIndex++) {
            boolean spare = isNew || trackIndex / 2 >= disk.cylinders();
            if (spare ? trackIndex % 2 < disk.sides() : disk.written(trackIndex / 2, trackIndex % 2)) {
                trackIndexes.add(trackIndex);
            }
        }
        return (trackIndexes.size() == stored.size()
                        ? trackIndexes.stream()
                        : trackIndexes.stream().sorted())
                .filter(trackIndex -> trackIndex / 2 < cylinders)
                .toList();
    }

    private byte[] record(Disk disk, int cylinder, int side, int slowRate, Losses losses) {
        List<Sector> sectors = storable(ListedTrack.listable(disk, cylinder, side, losses), cylinder, side, losses);
        Sector first = sectors.isEmpty() ? null : sectors.get(0);
        boolean otherCylinders = sectors.stream().anyMatch(sector -> sector.id().cylinder() != cylinder);
        boolean otherSides = sectors.stream().anyMatch(sector -> sector.id().side() != side);
        ByteSink out = new ByteSink();
        out.write((first != null && first.encoding() == Encoding.FM ? 0 : ImdRecord.FIRST_MFM_MODE)
                + (first != null && ListedTrack.isFast(first) ? 0 : slowRate));
        out.write(cylinder);
        out.write(side | (otherCylinders ? ImdRecord.HAS_CYLINDERS : 0) | (otherSides ? ImdRecord.HAS_SIDES : 0));
        out.write(sectors.size());
        out.write(first == null ? 0 : first.id().sizeCode());
        sectors.forEach(sector -> out.write(sector.id().sector()));
        if (otherCylinders) {
            sectors.forEach(sector -> out.write(sector.id().cylinder()));
        }
        if (otherSides) {
            sectors.forEach(sector -> out.write(sector.id().side()));
        }
        sectors.forEach(sector -> writeData(sector, out));
        if (!ImdRecord.read(ImageBytes.wrap("", out.toByteArray()), 0).sectors().fits()) {
            losses.track(cylinder, side, "its sectors overlap");
            return new byte[] {ImdRecord.LAST_MODE, (byte) cylinder, (byte) side, 0, 0};
        }
        return out.toByteArray();
    }

    /** Those of the density and size that most of a track's sectors have. */
    private static List<Sector> storable(List<Sector> sectors, int cylinder, int side, Losses losses) {
        Function<Sector, String> kind = sector -> sector.id().size() + " bytes in " + sector.encoding();
        String mostFrequent =
                DecodedDisk.mostFrequent(sectors.stream().map(kind)).orElse("");
        List<Sector> kept = new ArrayList<>();
        for (Sector sector : sectors) {
            int number = sector.id().sector();
            if (!kind.apply(sector).equals(mostFrequent)) {
                losses.sector(
                        cylinder, side, number, "it has " + kind.apply(sector) + " on a track of " + mostFrequent);
                continue;
            }
            if (sector.mark() > Marks.DELETED && sector.mark() < Marks.DATA) {
                losses.sector(cylinder, side, number, Losses.mark(sector.mark()));
            }
            kept.add(sector);
        }
        return kept;
    }

    private static void writeData(Sector sector, ByteSink out) {
        byte[] data = sector.data();
        if (data.length == 0) {
            out.write(0);
            return;
        }
        boolean filled = Arrays.equals(data, 1, data.length, data, 0, data.length - 1);
        out.write(1
                + (filled ? ImdRecord.FILLED : 0)
                + (sector.mark() == Marks.DATA ? 0 : ImdRecord.DELETED)
                + (sector.good() ? 0 : ImdRecord.BAD));
        out.write(data, 0, filled ? 1 : data.length);
    }

    @Override
    public Set<Detail> drops() {
        return Set.of(Detail.GAPS);
    }

    @Override
    public byte[] withComment(byte[] image, String comment) {
        ByteSink out = new ByteSink();
        out.writeBytes(
                (SIGNATURE_LINE + comment.replace("\032", "") + "\r\n\032").getBytes(StandardCharsets.ISO_8859_1));
        out.write(image, COMMENT.length(), image.length - COMMENT.length());
        return out.toByteArray();
    }
}

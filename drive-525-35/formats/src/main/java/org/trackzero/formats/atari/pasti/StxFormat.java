package org.trackzero.formats.atari.pasti;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Track;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.Evidence.Clue;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.api.part.BadInputException;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.common.Flaws;
import org.trackzero.formats.common.ListedTrack;
import org.trackzero.formats.common.Pitches;
import org.trackzero.formats.common.StandardFormat;
import org.trackzero.formats.table.DfsCatalogue;

/** Pasti: what a WD1772 returned from each track of an ST disk, with positions, timing and fuzzy bits. Only read. */
public final class StxFormat extends StandardFormat {
    private static final String SIGNATURE = "RSY\000";
    private static final int VERSION = 3;
    private static final int TIMED_REVISION = 2;

    public StxFormat() {
        super("stx", "Atari ST, Pasti, read only", "stx");
    }

    @Override
    protected Evidence inspect(ImageBytes image) {
        return Evidence.NONE.and(isSigned(image), Clue.SIGNATURE, "it has the STX signature");
    }

    private static boolean isSigned(ImageBytes image) {
        return image.has(0, SIGNATURE) && image.at(5) == 0 && !DfsCatalogue.isAt(image, 0);
    }

    @Override
    public ImageContents read(ImageBytes image) {
        requireSignature(image, SIGNATURE);
        Cursor in = new Cursor(image, title(), 4);
        int version = in.u16();
        if (version != VERSION) {
            throw new BadInputException("unsupported STX version " + version + ", expected " + VERSION);
        }
        in.skip(4);
        int count = in.u8();
        int revision = in.u8();
        in.skip(4);
        Flaws flaws = new Flaws();
        if (revision > TIMED_REVISION) {
            flaws.warn("it has revision " + revision + " of the STX format, and is read as revision " + TIMED_REVISION);
        }
        List<StxRecord> records = new ArrayList<>();
        while (records.size() < count && StxRecord.isWhole(in)) {
            records.add(new StxRecord(in, revision >= TIMED_REVISION));
        }
        if (records.size() < count) {
            flaws.reportTruncation(title(), count - records.size(), count);
            StxRecord.nameAt(in).ifPresent(name -> flaws.file(name + " is truncated, and reads as unformatted"));
        } else if (StxRecord.isWhole(in)) {
            flaws.file("its header counts " + count + " tracks, and the records after them were ignored");
        }
        return flaws.about(disk(records, flaws));
    }

    private static Disk disk(List<StxRecord> records, Flaws flaws) {
        Map<Integer, Supplier<Track>> tracks = new HashMap<>();
        Set<Integer> formatted = new HashSet<>();
        for (StxRecord record : records) {
            Consumer<String> warnings = warning -> flaws.warn(record.name() + " " + warning);
            if (tracks.containsKey(record.trackIndex())) {
                flaws.file(record.name() + " is in the file twice; the first is used");
                continue;
            }
            tracks.put(record.trackIndex(), record.read(warnings));
            if (record.isFormatted()) {
                formatted.add(record.trackIndex() / 2);
            }
        }
        Disk disk = ListedTrack.disk(tracks);
        disk.setPitch(Pitches.of(disk.cylinders(), formatted::contains));
        return disk;
    }
}

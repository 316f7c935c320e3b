package org.trackzero.formats.flux;

import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Track;
import org.trackzero.api.disk.TrackSource;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.Evidence.Clue;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.formats.common.Cursor;
import org.trackzero.formats.common.Flaws;
import org.trackzero.formats.common.ListedTrack;
import org.trackzero.formats.common.StandardFormat;

/**
 * KryoFlux streams, one file for each track, named as in {@code track39.1.raw}. A format sees one file, so a disk's
 * streams come in a zip with no compression, which is made for it when a directory or another zip is opened. Only read.
 */
public final class KryoFluxFormat extends StandardFormat {
    private static final Pattern NAME = Pattern.compile("(?is).*(\\d\\d)\\.([01])\\.raw");
    private static final String ZIP_ENTRY = "PK\003\004";

    // In the header of a zip's entry.
    private static final int METHOD = 8;
    private static final int LENGTH = 18;
    private static final int NAME_LENGTH = 26;

    public KryoFluxFormat() {
        super("kryoflux", "KryoFlux streams in a directory or a zip, read only", "raw");
    }

    /** Many raw sector images have this extension too. */
    @Override
    protected boolean matchesExtension(ImageBytes image) {
        return NAME.matcher(image.name()).matches();
    }

    @Override
    protected Evidence inspect(ImageBytes image) {
        return Evidence.NONE.and(
                matchesExtension(image) && (image.has(0, ZIP_ENTRY) || image.at(0) == KryoFluxStream.BLOCK),
                Clue.SIGNATURE,
                "it has KryoFlux streams");
    }

    @Override
    public ImageContents read(ImageBytes image) {
        requireFormat(
                image,
                matchesExtension(image),
                () -> "its name is " + image.name() + ", expected a name such as track00.0.raw");
        Flaws flaws = new Flaws();
        Map<Integer, KryoFluxStream> streams = new HashMap<>();
        if (!image.has(0, ZIP_ENTRY)) {
            flaws.file("it is the stream of one track; for the whole disk, open a directory or a zip with all of them");
            add(streams, image.name(), new KryoFluxStream(image, 0, image.size()), flaws);
        }
        Cursor in = new Cursor(image, title(), 0);
        while (image.has(in.position(), ZIP_ENTRY)) {
            int header = in.skip(NAME_LENGTH);
            int nameLength = in.u16();
            int extraLength = in.u16();
            String name = new String(in.bytes(nameLength), StandardCharsets.UTF_8);
            in.skip(extraLength);
            if (Cursor.word(image, header + METHOD) != 0) {
                throw createMismatch("its streams are still compressed");
            }
            int start = in.skip(Cursor.longWord(image, header + LENGTH));
            add(streams, name, new KryoFluxStream(image, start, in.position()), flaws);
        }
        if (streams.isEmpty()) {
            throw createMismatch("no stream holds a whole revolution");
        }
        Map<Integer, Supplier<Track>> tracks = new HashMap<>();
        streams.forEach((trackIndex, stream) -> tracks.put(trackIndex, () -> stream.track(Integer.MAX_VALUE)));
        Disk disk = ListedTrack.disk(tracks);
        TrackSource firstTurns = (cylinder, side) -> Optional.ofNullable(streams.get(cylinder * 2 + side))
                .map(stream -> stream.track(1))
                .orElse(Track.BLANK);
        disk.setPitch(Captures.pitch(disk.cylinders(), disk.sides(), firstTurns, flaws));
        return flaws.about(disk);
    }

    private static void add(Map<Integer, KryoFluxStream> streams, String name, KryoFluxStream stream, Flaws flaws) {
        Matcher named = NAME.matcher(name);
        if (named.matches()) {
            int trackIndex = Integer.parseInt(named.group(1)) * 2 + Integer.parseInt(named.group(2));
            if (stream.hasRevolution()) {
                streams.put(trackIndex, stream);
            } else {
                flaws.track(trackIndex, "has no whole revolution, so it reads as unformatted");
            }
        }
    }
}

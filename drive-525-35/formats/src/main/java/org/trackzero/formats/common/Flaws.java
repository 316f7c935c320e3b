package org.trackzero.formats.common;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.api.image.MissingData;
import org.trackzero.api.part.BadInputException;

/** Collects the warnings, missing data and metadata of an image while a format reads it. */
public final class Flaws {
    private static final int MAX_NAMED_TRACKS = 5;

    private final List<String> fileWarnings = new ArrayList<>();
    private final Map<Integer, String> trackWarnings = new TreeMap<>();
    private final List<String> damage = new ArrayList<>();
    private final Set<Integer> damagedTracks = new HashSet<>();
    private final MissingData.Builder missing = new MissingData.Builder();
    private OptionalInt sectorsHeld = OptionalInt.empty();
    private boolean isGuess;
    private final List<String> otherFields = new ArrayList<>();
    private String comment = "";
    private int trailerLength;

    /** Reports that the file is truncated or corrupt, or that the disk lacks some of its data. */
    public void file(String message) {
        warn(message);
        damage.add(message);
    }

    /** As {@link #file}, for the first such flaw of a track. {@code trackIndex} is twice the cylinder plus the side. */
    public void track(int trackIndex, String message) {
        if (damagedTracks.add(trackIndex)) {
            trackWarnings.put(trackIndex, message);
            damage.add(describeTrack(trackIndex, message));
        }
    }

    /** Reports an irregularity that costs no data. */
    public void warn(String message) {
        fileWarnings.add(message);
    }

    /** As {@link #warn}, for a track. */
    public void warnTrack(int trackIndex, String message) {
        trackWarnings.putIfAbsent(trackIndex, message);
    }

    /** Reports that the geometry is a guess. */
    public void markGuess() {
        isGuess = true;
    }

    /**
     * Reports a truncated file.
     *
     * @param lost how many of its {@code total} tracks are incomplete
     * @throws BadInputException if that is all of them, or more than two and over a third
     */
    public void reportTruncation(String format, int lost, int total) {
        String extent = lost + " of its " + total + " tracks " + (lost == 1 ? "is" : "are") + " incomplete or missing";
        if (lost >= total || (lost > 2 && lost * 3 > total)) {
            throw new BadInputException("the " + format + " image is truncated: " + extent);
        }
        file("it is truncated: " + extent);
    }

    public MissingData.Builder getMissingData() {
        return missing;
    }

    public void setSectorsHeld(int sectorCount) {
        sectorsHeld = OptionalInt.of(sectorCount);
    }

    /** Sets the comment from {@code length} bytes at {@code offset}. Null bytes separate its lines. */
    public void setComment(ImageBytes image, int offset, int length) {
        comment = new String(Cursor.slice(image, offset, Math.max(0, length)), StandardCharsets.ISO_8859_1)
                .replaceAll("\0+", "\r\n")
                .strip();
    }

    /** Adds an item of metadata, as a noun phrase. */
    public void addField(String description) {
        otherFields.add(description);
    }

    public void setTrailerLength(int byteCount) {
        trailerLength = Math.max(0, byteCount);
    }

    private static String describeTrack(int trackIndex, String message) {
        return "track " + trackIndex / 2 + " side " + trackIndex % 2 + " " + message;
    }

    public List<String> sentences() {
        List<String> sentences = new ArrayList<>(fileWarnings);
        trackWarnings.entrySet().stream()
                .limit(MAX_NAMED_TRACKS)
                .forEach(flaw -> sentences.add(describeTrack(flaw.getKey(), flaw.getValue())));
        if (trackWarnings.size() > MAX_NAMED_TRACKS) {
            sentences.add(trackWarnings.keySet().stream()
                    .skip(MAX_NAMED_TRACKS)
                    .map(trackIndex -> trackIndex / 2 + "/" + trackIndex % 2)
                    .collect(Collectors.joining(", ", "these tracks/sides have warnings too: ", "")));
        }
        return sentences;
    }

    public ImageContents about(Disk disk) {
        return new ImageContents(
                disk,
                sectorsHeld,
                sentences(),
                damage,
                missing.build(),
                isGuess,
                new ImageContents.Metadata(comment, trailerLength, otherFields));
    }
}

package org.trackzero.media;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.api.image.MissingData;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.PartFailedException;
import org.trackzero.api.text.PlainText;
import org.trackzero.media.packing.ImageName;
import org.trackzero.media.packing.Packing;
import org.trackzero.media.packing.Unpacked;

/** An opened image: its disk, and what is needed to make the file again. It belongs to the thread that runs the disk. */
public final class Image {
    private final Images images;
    private final ImageName name;
    private final byte[] file;
    private final Unpacked unpacked;
    private final ImageBytes original;

    /** Only its name, so that the format's bundle can leave. */
    private final String format;

    private final ImageContents contents;
    private final List<String> warnings;
    private final List<String> faults;
    private final List<String> candidates;
    private final boolean allowsShortFile;

    Image(Images images, ImageName name, byte[] file, OpenedImage opened) {
        this.images = images;
        this.name = name;
        this.file = file;
        unpacked = opened.unpacked();
        original = opened.bytes();
        format = opened.format().name();
        contents = opened.contents();
        warnings = opened.warnings();
        faults = opened.faults();
        candidates = opened.candidates();
        allowsShortFile = opened.format().allowsShortFiles();
    }

    public Disk disk() {
        return contents.disk();
    }

    /** The name of the format that read it. */
    public String format() {
        return format;
    }

    /** For a short image, how many sectors the file wholly holds; see {@link ImageContents}. */
    public OptionalInt sectorsHeld() {
        return contents.sectorsHeld();
    }

    /** Returns whether nothing but the file's size and name suggests its format or geometry. A warning gives the reason. */
    public boolean isGuess() {
        return contents.isGuess();
    }

    /** Returns the names of the formats that fit equally well, if the format is a guess; otherwise none. */
    public List<String> getCandidates() {
        return candidates;
    }

    /** Returns whether the file lacks sectors, in a format whose files do not customarily omit unused ones. */
    public boolean isTruncated() {
        return !allowsShortFile && !contents.missing().isEmpty();
    }

    /** Returns the sector data that the file lacks, and for which the disk has only padding. */
    public MissingData getMissingData() {
        return contents.missing();
    }

    /** Returns the warnings which say that the file is truncated or corrupt. They do not name the file. */
    public List<String> getDamage() {
        return contents.damage();
    }

    /** What had to be guessed, as messages that name the file. */
    public List<String> warnings() {
        return aboutTheFile(Stream.concat(faults.stream(), warnings.stream()));
    }

    /** Those of the warnings about a format that threw. */
    List<String> faults() {
        return aboutTheFile(faults.stream());
    }

    private List<String> aboutTheFile(Stream<String> remarks) {
        return remarks.map(remark -> PlainText.of(name + ": " + remark)).toList();
    }

    /**
     * The file with the disk as it is now, packed as it came, and otherwise unchanged. It has been opened again and
     * compared with the disk. Once it is stored, call {@link Disk#markSaved}.
     *
     * @throws BadInputException if the format has gone or cannot hold the disk; {@link Images#create} with a name that
     *     ends in {@code .tzd} always can
     */
    public byte[] toBytes() {
        return toBytes(disk());
    }

    /** As {@link #toBytes()}, for a {@link Disk#copy} of this image's disk. Any thread may call it. */
    public byte[] toBytes(Disk copy) {
        try {
            return update(copy, new FormatSet(images.formats()), file).clone();
        } catch (BadInputException e) {
            throw IoErrorMessages.about(name, e);
        }
    }

    /**
     * Any thread may call this with its own copy of the disk.
     *
     * @param base the file as it is now; the other disks of a zip may have been saved since it was opened
     */
    byte[] update(Disk copy, FormatSet present, byte[] base) {
        return writer(present, name, base).update(copy, present.named(format), original);
    }

    /** As {@link #update}, but a whole new image in the format that a name chooses. */
    byte[] convert(Disk copy, FormatSet present, byte[] base, String chosen) {
        return writer(present, name.withFormat(chosen), base).create(copy, original.name(), null);
    }

    private ImageWriter writer(FormatSet present, ImageName opensAs, byte[] base) {
        return new ImageWriter(
                new FormatSet(present.all(), images.preferred()),
                opensAs,
                image -> packing().put(base, image),
                original.twoMarkChip(),
                ImageWriter.OWN_FILE);
    }

    /**
     * Whether the format refuses to update this image even with no change, as SCP does for another program's capture.
     */
    boolean refusesUpdate(Disk unchanged, FormatSet present) {
        ImageFormat writer = present.named(format);
        try {
            FormatSet.use(writer, () -> writer.update(unchanged, original));
            return false;
        } catch (BadInputException e) {
            return !(e instanceof PartFailedException);
        }
    }

    ImageName name() {
        return name;
    }

    Packing packing() {
        return unpacked.packing();
    }

    /** Returns the unpacked bytes, with all disks if none is selected. A large capture is not copied, so do not change them. */
    byte[] getImageBytes() {
        return unpacked.container().map(ImageBytes::toArray).orElse(unpacked.bytes());
    }

    /** Returns the whole file, which must not be modified. */
    byte[] getFileBytes() {
        return file;
    }

    Unpacked getUnpacked() {
        return unpacked;
    }

    ImageContents.Metadata getMetadata() {
        return contents.metadata();
    }
}

package org.trackzero.media;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.media.packing.Gzip;
import org.trackzero.media.packing.ImageName;
import org.trackzero.media.packing.Zip;
import org.trackzero.media.roundtrip.Loss;
import org.trackzero.media.roundtrip.RoundTripVerifier;
import org.trackzero.media.tzd.NativeFormat;

/**
 * Converts the bytes of image files to disks and back, gzip and zip included. Any thread may use it. It opens no file.
 *
 * <pre>{@code
 * Image image = Images.onClassPath().open(bytes, "games.ssd");
 * drive.insert(image.disk(), now);
 * ...
 * if (image.disk().changed()) {
 *     store(image.toBytes());
 * }
 * }</pre>
 */
public final class Images {
    private final Supplier<List<ImageFormat>> formats;
    private final List<String> preferred;

    /** Uses whichever formats the supplier gives at each call, and keeps none of them. */
    public Images(Supplier<List<ImageFormat>> formats) {
        this(formats, List.of());
    }

    private Images(Supplier<List<ImageFormat>> formats, List<String> preferred) {
        this.formats = formats;
        this.preferred = List.copyOf(preferred);
    }

    /**
     * The same formats, for a machine whose disks are usually in some of them. Where neither an image's contents nor
     * its extension identify its format, the first of these that its size fits reads it, with a warning.
     *
     * @param names those of formats, the most likely first
     */
    public Images preferring(List<String> names) {
        return new Images(formats, names);
    }

    /** What {@link #preferring} was given. */
    public List<String> preferred() {
        return preferred;
    }

    /** Uses the formats of every {@link ModelProvider} on the class path, for programs without OSGi. */
    public static Images onClassPath() {
        List<Model> models = new ArrayList<>();
        ServiceLoader.load(ModelProvider.class).forEach(provider -> models.addAll(provider.models()));
        List<ImageFormat> found = models.stream()
                .filter(ImageFormat.class::isInstance)
                .map(ImageFormat.class::cast)
                .toList();
        return new Images(() -> found);
    }

    /** The formats that are present now. The last is {@code tzd}, which is always there and holds any disk. */
    public List<ImageFormat> formats() {
        return Stream.concat(formats.get().stream(), Stream.of(new NativeFormat()))
                .toList();
    }

    /** The extensions of the files that open, for a file dialog: sorted, in lower case and without the dot. */
    public List<String> extensions() {
        return Stream.concat(formats().stream().flatMap(format -> format.extensions().stream()), Stream.of("gz", "zip"))
                .distinct()
                .sorted()
                .toList();
    }

    /**
     * Reads an image from a copy of a file's bytes.
     *
     * @param fileName its extension distinguishes the formats that have no signature; it may end in selectors:
     *     {@code games.zip@two.st} selects an entry, {@code disk.img@ssd} a format, and {@code disk.st@82x2x10} a
     *     geometry
     * @throws BadInputException naming the file and the cause
     */
    public Image open(byte[] file, String fileName) {
        return adopt(file.clone(), ImageName.parse(fileName), false);
    }

    /** As {@link #open}, for bytes that no other code references. */
    Image adopt(byte[] file, ImageName fileName, boolean twoMarkChip) {
        try {
            DiskReader.checkSize(ImageBytes.wrap("", file), file.length);
            OpenedImage opened = OpenedImage.open(file, fileName, twoMarkChip, new FormatSet(formats(), preferred));
            return new Image(this, fileName, file, opened);
        } catch (RuntimeException e) {
            // A format that trips over a file has still only failed to open it.
            throw IoErrorMessages.about(fileName, e);
        }
    }

    /**
     * Makes a new image file of a disk that no other thread is using, opens it again, and compares the two.
     *
     * @param fileName gives the format and any packing, as in {@code a.ssd}, {@code a.st.gz} and {@code a.adl.zip}
     * @throws BadInputException naming the file, and the track and sector that do not fit
     */
    public byte[] create(Disk disk, String fileName) {
        return create(disk, ImageName.parse(fileName), null);
    }

    /**
     * As {@link #create}, but omits what the format cannot hold.
     *
     * @param losses receives one sentence for each omission, possibly more than once
     */
    public byte[] createLossy(Disk disk, String fileName, Consumer<String> losses) {
        return create(disk, ImageName.parse(fileName), losses);
    }

    private byte[] create(Disk disk, ImageName name, @Nullable Consumer<String> losses) {
        try {
            return create(disk, name, new FormatSet(formats(), preferred), ImageWriter.COPY, losses);
        } catch (BadInputException e) {
            throw IoErrorMessages.about(name.file(), e);
        }
    }

    /** A whole new file, packed as its name says. */
    static byte[] create(
            Disk disk,
            ImageName name,
            FormatSet present,
            Function<RoundTripVerifier, List<Loss>> findLosses,
            @Nullable Consumer<String> losses) {
        return new ImageWriter(present, name, findPacker(name), false, findLosses)
                .create(disk, name.getInnerName(), losses);
    }

    /** Returns the function that converts an image to a new file called {@code name}. */
    static UnaryOperator<byte[]> findPacker(ImageName name) {
        if (name.getDiskNumber().orElse(1) != 1 || name.geometry().isPresent()) {
            throw new BadInputException(
                    "a new image file's name can select only a zip entry and a format, not a geometry or a disk number");
        }
        return switch (ImageBytes.extensionOf(name.file())) {
            case "gz" -> Gzip::pack;
            case "zip" -> image -> Zip.pack(name.getInnerName(), image);
            default -> image -> image;
        };
    }
}

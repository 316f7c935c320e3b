package org.trackzero.media;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.trackzero.api.disk.Track;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.text.PlainText;
import org.trackzero.media.packing.ImageName;

/** Opens images from bytes for one subsystem, and reports their formats' warnings. Any thread may use it. */
public final class ImageLoader {
    private volatile Images images;
    private volatile Consumer<String> warnings;
    private volatile Consumer<String> faults = _ -> {};
    private volatile boolean twoMarkChip;

    /**
     * Creates a loader with no preferred format, for a chip that distinguishes four data marks.
     *
     * @param formats the currently installed formats; called on any thread
     * @param warnings receives non-fatal messages, on any thread
     */
    public ImageLoader(Supplier<List<ImageFormat>> formats, Consumer<String> warnings) {
        images = new Images(formats);
        this.warnings = warnings;
    }

    public Images getImages() {
        return images;
    }

    /** Sets the one listener that is notified, on any thread, of a format that threw and was skipped. */
    public void setFaultListener(Consumer<String> listener) {
        faults = listener;
    }

    /** Sets the formats that settle a tie; see {@link Images#preferring}. */
    public void setPreferredFormats(List<String> formats) {
        images = images.preferring(formats);
    }

    /** See {@link ImageBytes#forTwoMarkChip}. */
    public void setTwoMarkChip(boolean value) {
        twoMarkChip = value;
    }

    /** Puts a wrapper round the consumer of warnings, and returns the result. */
    Consumer<String> wrapWarnings(UnaryOperator<Consumer<String>> wrapper) {
        Consumer<String> wrapped = wrapper.apply(warnings);
        warnings = wrapped;
        return wrapped;
    }

    /**
     * Opens an image, and does not report its {@link Image#warnings}.
     *
     * @param bytes not copied, so they must not change afterwards
     * @throws BadInputException naming the image and the cause
     */
    public Image open(byte[] bytes, String name) {
        return open(bytes, ImageName.parse(name));
    }

    /** A format is third-party code, and may fail long after it has read the image, when it makes a track. */
    Image open(byte[] bytes, ImageName name) {
        Image image = images.adopt(bytes, name, twoMarkChip);
        image.faults().forEach(faults);
        String format = image.format();
        Set<Integer> reported = Collections.synchronizedSet(new HashSet<>());
        image.disk().wrapSource(source -> (cylinder, side) -> {
            try {
                return source.track(cylinder, side);
            } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
                String fault = PlainText.of(name + ": image format '" + format + "' failed, so cylinder " + cylinder
                        + " side " + side + " reads as unformatted: " + IoErrorMessages.cause(e));
                if (reported.add(cylinder * 2 + side)) {
                    warnings.accept(fault);
                    faults.accept(fault);
                }
                return Track.BLANK;
            }
        });
        return image;
    }
}

package org.trackzero.formats.common;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.Evidence.Clue;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.text.Mismatches;

/** What this bundle's formats share: their names and their errors. It only reads. */
public abstract class StandardFormat implements ImageFormat {
    private final String name;
    private final String description;
    private final List<String> extensions;

    protected StandardFormat(String name, String description, String... extensions) {
        this.name = name;
        this.description = description;
        this.extensions = List.of(extensions);
    }

    /** The evidence in an image's contents and size. */
    protected abstract Evidence inspect(ImageBytes image);

    @Override
    public String name() {
        return name;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public List<String> extensions() {
        return extensions;
    }

    @Override
    public Evidence evidence(ImageBytes image) {
        Evidence inside = inspect(image);
        boolean certain = inside.has(Clue.SIGNATURE)
                || inside.has(Clue.STRUCTURE)
                || image.shape().isPresent();
        Optional<String> foreign = certain ? Optional.empty() : ForeignFiles.identify(image);
        return foreign.map(what -> Evidence.NONE.but("it is " + what))
                .orElseGet(() ->
                        inside.and(matchesExtension(image), Clue.EXTENSION, "its extension is ." + image.extension()));
    }

    /**
     * Whether the image's extension is evidence for this format. One that many machines use needs matching contents
     * too.
     */
    protected boolean matchesExtension(ImageBytes image) {
        return hasOwnExtension(image);
    }

    protected final boolean hasOwnExtension(ImageBytes image) {
        return extensions.contains(image.extension());
    }

    @Override
    public boolean writable() {
        return false;
    }

    @Override
    public byte[] create(Disk disk, String extension) {
        throw new BadInputException(title() + " images can be read but not written");
    }

    /** The name as people write it. */
    public final String title() {
        return name.toUpperCase(Locale.ROOT);
    }

    /** Rejects an image that does not start with {@code signature}. */
    protected final void requireSignature(ImageBytes image, String signature) {
        requireSignature(image, image.has(0, signature), signature);
    }

    /** Rejects an image unless {@code isSigned}, for a format with several signatures. The message gives {@code signature}. */
    protected final void requireSignature(ImageBytes image, boolean isSigned, String signature) {
        requireFormat(image, isSigned, () -> Mismatches.describeSignature(image.buffer(), signature));
    }

    /** Rejects an image unless {@code isValid}, for a format that has a header of {@code minSize} bytes and no signature. */
    protected final void requireHeader(ImageBytes image, boolean isValid, int minSize) {
        requireFormat(
                image,
                isValid,
                () -> image.size() < minSize
                        ? "it has " + image.size() + " bytes, expected a header of at least " + minSize
                        : "it starts with " + Mismatches.quoteStart(image.buffer(), 8) + ", and has no valid header");
    }

    /** Rejects an image unless {@code isValid}. The message names the type of the file, or else gives {@code reason}. */
    protected final void requireFormat(ImageBytes image, boolean isValid, Supplier<String> reason) {
        if (!isValid) {
            throw createMismatch(ForeignFiles.identifyOrText(image)
                    .map(type -> "it is " + type)
                    .orElseGet(() -> image.size() == 0 ? "it is empty" : reason.get()));
        }
        if (image.shape().isPresent()) {
            throw new BadInputException(
                    "an image in " + title() + " format stores its own geometry; remove the geometry from the name");
        }
    }

    protected final BadInputException createMismatch(String why) {
        return new BadInputException("not an image in " + title() + " format: " + why);
    }
}

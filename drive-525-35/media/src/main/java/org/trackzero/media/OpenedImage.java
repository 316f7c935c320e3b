package org.trackzero.media;

import java.util.ArrayList;
import java.util.List;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.media.packing.ImageName;
import org.trackzero.media.packing.Unpacked;

/**
 * A file that has been unpacked, recognised and read. A user's image and a save's proof are opened alike, by this.
 *
 * @param bytes the image as its format saw it
 * @param warnings what had to be guessed
 * @param candidates if the format is a guess, the formats that fit as well
 * @param faults the formats that threw, and were passed over
 */
record OpenedImage(
        Unpacked unpacked,
        ImageBytes bytes,
        ImageFormat format,
        ImageContents contents,
        List<String> warnings,
        List<String> faults,
        List<String> candidates) {

    static OpenedImage open(byte[] file, ImageName name, boolean twoMarkChip, FormatSet present) {
        Unpacked unpacked = Unpacked.from(file, name, present::isImageName);
        ImageBytes withGeometry = name.geometry().map(unpacked.image()::shaped).orElse(unpacked.image());
        ImageBytes bytes = twoMarkChip ? withGeometry.forTwoMarkChip() : withGeometry;

        List<String> faults = new ArrayList<>();
        FormatSet.Reading reading = name.format()
                .map(word -> present.readAs(word, bytes))
                .orElseGet(() -> present.read(bytes, faults::add));
        List<String> warnings = new ArrayList<>(reading.contents().doubts());
        if (unpacked.countDisks() > 1) {
            warnings.add("it holds " + unpacked.countDisks()
                    + " disks, and the first was read; add @2 to the name for the second");
        }
        return new OpenedImage(
                unpacked, bytes, reading.format(), reading.contents(), warnings, faults, reading.candidates());
    }
}

package org.trackzero.reports;

import java.util.ArrayList;
import java.util.List;
import org.trackzero.api.disk.Disk;
import org.trackzero.codec.Sector;
import org.trackzero.codec.TrackDecoder;
import org.trackzero.filing.FilingSystem;
import org.trackzero.media.Image;

/** Finds the damage in an image. Any thread may use it with its own image. */
public final class Verification {
    private Verification() {}

    /** Returns one message for each part of the image file that is truncated or corrupt. */
    public static List<String> findIncompleteData(Image image) {
        List<String> messages = new ArrayList<>(image.getDamage());
        messages.addAll(FilingSystem.findTruncatedFiles(image.disk(), image.getMissingData()));
        return messages;
    }

    /** Returns one message for each bad CRC, each truncated or corrupt part of the file, and each damaged catalogue entry. */
    public static List<String> findProblems(Image image) {
        List<String> problems = new ArrayList<>(image.getDamage());
        if (problems.isEmpty() && image.isTruncated() && !image.isGuess()) {
            problems.add("the image file is truncated: it lacks the disk's last sectors");
        }
        Disk disk = image.disk();
        for (int cylinder = 0; cylinder < disk.cylinders(); cylinder++) {
            for (int side = 0; side < disk.sides(); side++) {
                for (Sector sector : TrackDecoder.sectors(disk.peek(cylinder, side))) {
                    if (!sector.good() && sector.state() != Sector.State.NO_DATA) {
                        problems.add("track " + cylinder + " side " + side + " sector "
                                + sector.id().sector() + " has a bad "
                                + (sector.state() == Sector.State.BAD_ID_CRC ? "ID" : "data") + " CRC");
                    }
                }
            }
        }
        // A wrong guess would make a valid catalogue look damaged.
        if (!image.isGuess()) {
            problems.addAll(FilingSystem.verify(disk, image.getMissingData()));
        }
        return problems;
    }
}

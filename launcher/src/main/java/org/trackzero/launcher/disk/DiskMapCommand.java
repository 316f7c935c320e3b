package org.trackzero.launcher.disk;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.part.BadInputException;
import org.trackzero.media.DiskFiles;
import org.trackzero.media.Image;
import org.trackzero.reports.Picture;
import org.trackzero.reports.Report;
import org.trackzero.reports.Survey;

final class DiskMapCommand extends DiskCommand.Base {
    private final Supplier<Path> in = syntax.addParameter("IMAGE", Path.class, "The image file to draw.");

    private final Supplier<Path> out = syntax.addParameter("OUT.png", Path.class, "The PNG file to write.");

    private final Supplier<Boolean> force = syntax.addFlag("--force", "Replaces the PNG file if it exists.");

    DiskMapCommand(Tools.Factory tools) {
        super("map", "Draws both surfaces of a disk, with sectors, gaps, errors and weak areas.", tools);
    }

    @Override
    void run() {
        if (!ImageBytes.extensionOf(out.get().toString()).equals("png")) {
            throw new BadInputException(out.get() + ": invalid extension of the output file, expected .png");
        }
        Path file = output(out.get(), force.get());
        Image image = open(in.get());
        Survey survey = new Survey(addProgressReporting(image.disk()));
        String title = String.valueOf(in.get().getFileName());
        DiskFiles.writeAtomically(
                file, Picture.png(image.disk(), title, new Report(image, survey).summary(), this::printMessage));
    }
}

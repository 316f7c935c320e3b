package org.trackzero.launcher.disk;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.trackzero.media.Image;
import org.trackzero.media.ImageFiles;
import org.trackzero.reports.ImageResult;
import org.trackzero.reports.Report;
import org.trackzero.reports.Survey;
import picocli.CommandLine;

final class DiskInfoCommand extends DiskCommand.Base {
    private final Supplier<List<Path>> paths = syntax.addParameterList(
            "IMAGE", Path.class, "An image file. For several, or for a directory, it prints one line for each image.");

    private final Supplier<Boolean> json = syntax.addFlag("--json", "Prints one JSON object for each image.");

    DiskInfoCommand(Tools.Factory tools) {
        super(
                "info",
                "Shows an image file's geometry, CRC errors, data marks, odd IDs, weak areas and unformatted tracks.",
                tools);
    }

    @Override
    void run() {
        if (!isSingleImage(paths.get())) {
            ImageFiles files = new ImageFiles(images());
            runBatch(
                    paths.get(),
                    json.get(),
                    CommandLine.ExitCode.USAGE,
                    _ -> false,
                    input -> () -> ImageResult.ofInfo(input.path().toString(), files.open(input.path())));
            return;
        }
        Image image = open(paths.get().getFirst());
        Report report = new Report(image, new Survey(addProgressReporting(image.disk())));
        (json.get() ? List.of(report.toJson()) : report.toLines()).forEach(this::print);
    }
}

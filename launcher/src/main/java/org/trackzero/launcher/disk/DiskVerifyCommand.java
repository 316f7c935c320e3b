package org.trackzero.launcher.disk;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.trackzero.media.ImageFiles;
import org.trackzero.reports.ImageResult;

final class DiskVerifyCommand extends DiskCommand.Base {
    private static final int DAMAGE_EXIT_CODE = 1;

    private final Supplier<List<Path>> paths =
            syntax.addParameterList("IMAGE", Path.class, "An image file, or a directory to search for image files.");

    private final Supplier<Boolean> json = syntax.addFlag("--json", "Prints one JSON object on a line for each image.");

    DiskVerifyCommand(Tools.Factory tools) {
        super(
                "verify",
                "Checks images for bad CRCs, truncation and damaged catalogues, and exits with 1 if it finds any.",
                tools);
        syntax.getUsage().exitCodeList(DiskCommand.listExitCodes(true));
    }

    @Override
    void run() {
        ImageFiles files = new ImageFiles(images());
        runBatch(
                paths.get(),
                json.get(),
                DAMAGE_EXIT_CODE,
                _ -> false,
                input -> () -> ImageResult.ofVerification(input.path().toString(), files.open(input.path())));
    }
}

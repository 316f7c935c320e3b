package org.trackzero.launcher.disk;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.trackzero.api.part.BadInputException;
import org.trackzero.filing.FilingSystem;

final class DiskRmCommand extends DiskCommand.Base {
    private final Supplier<Path> image =
            syntax.addParameter("IMAGE", Path.class, "The image file to modify, in any writable format.");

    private final Supplier<List<String>> paths =
            syntax.addParameterList("PATH", String.class, "Such as $.NAME or AUTO/NAME.PRG.");

    private final Supplier<Boolean> force = syntax.addFlag("--force", "Removes a file although it is locked.");

    DiskRmCommand(Tools.Factory tools) {
        super("rm", "Removes files or empty directories from a disk. If one cannot be removed, none is.", tools);
    }

    /** ADFS locks every directory, so those do not count. */
    static void requireUnlocked(FilingSystem files, String path, boolean force) {
        files.find(path)
                .filter(file -> !force && !file.folder() && file.attributes().locked())
                .ifPresent(file -> {
                    throw new BadInputException(file.path() + " is locked; add --force to replace or remove it");
                });
    }

    @Override
    void run() {
        edit(
                image.get(),
                files -> paths.get().forEach(path -> {
                    requireUnlocked(files, path, force.get());
                    files.remove(path);
                }));
    }
}

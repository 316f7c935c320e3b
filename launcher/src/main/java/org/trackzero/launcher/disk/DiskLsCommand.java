package org.trackzero.launcher.disk;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.trackzero.filing.FilingSystem;
import org.trackzero.reports.Listing;

final class DiskLsCommand extends DiskCommand.Base {
    private final Supplier<Path> path = syntax.addParameter("IMAGE", Path.class, "The image file, in any format.");

    private final Supplier<Boolean> json = syntax.addFlag("--json", "Prints one JSON object.");

    DiskLsCommand(Tools.Factory tools) {
        super("ls", "Lists the files on a DFS, ADFS or FAT12 disk.", tools);
    }

    @Override
    void run() {
        FilingSystem files = openFileSystem(path.get());
        Listing listing = callWithImageName(path.get(), () -> new Listing(files));
        (json.get() ? List.of(listing.toJson()) : listing.toLines()).forEach(this::print);
        files.scan().faults().forEach(fault -> reportError(path.get() + ": " + fault.message()));
    }
}

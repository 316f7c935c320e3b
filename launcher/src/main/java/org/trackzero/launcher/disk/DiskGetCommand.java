package org.trackzero.launcher.disk;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.trackzero.filing.FilingSystem;
import org.trackzero.filing.Inventory;
import org.trackzero.media.DiskFiles;

final class DiskGetCommand extends DiskCommand.Base {
    /** The paths that denote the whole disk. */
    private static final Set<String> WHOLE_DISK_PATHS = Set.of("/", "$", "*", ".");

    private final Supplier<Path> image = syntax.addParameter("IMAGE", Path.class, "The image file, in any format.");

    private final Supplier<String> path = syntax.addParameter(
            "PATH",
            String.class,
            "Such as $.NAME, :2.$.NAME or AUTO/*.PRG; / is the whole disk. * and ? are wildcards.");

    private final Supplier<Path> out =
            syntax.addParameter("OUT", Path.class, "The output file or directory, or - for standard output.");

    private final Supplier<Boolean> force = syntax.addFlag("--force", "Replaces files that exist.");

    private final Supplier<Boolean> noInf = syntax.addFlag("--no-inf", "Writes no .inf files.");

    DiskGetCommand(Tools.Factory tools) {
        super(
                "get",
                "Copies files or directories from a disk. The attributes of an Acorn file are written to OUT.inf.",
                tools);
    }

    @Override
    void run() {
        FilingSystem files = openFileSystem(image.get());
        boolean toStandardOutput = out.get().toString().equals("-");
        Extraction extraction = new Extraction(files, files.isAcorns() && !noInf.get());
        callWithImageName(image.get(), () -> selectEntries(files, extraction));
        if (toStandardOutput) {
            extraction.listContents().forEach(this::writeBinary);
        } else {
            extraction.write(force.get(), DiskFiles.fileOf(image.get()));
            extraction.getNotes().forEach(note -> printMessage(image.get() + ": " + note));
        }
        extraction.getErrors().forEach(error -> reportError(image.get() + ": " + error));
    }

    private Extraction selectEntries(FilingSystem files, Extraction extraction) {
        List<Inventory.Entry> named = files.findAll(path.get());
        if (named.isEmpty() && WHOLE_DISK_PATHS.contains(path.get())) {
            extraction.addBelow(List.of(), out.get());
        } else if (named.isEmpty() && path.get().matches(files.isAcorns() ? ".*[*?#].*" : ".*[*?].*")) {
            extraction.addMatches(path.get(), out.get());
        } else if (named.isEmpty()) {
            // Throws, with any reason why the file cannot be found.
            files.read(path.get());
        } else {
            extraction.addEntries(named, out.get());
        }
        return extraction;
    }
}

package org.trackzero.launcher.disk;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.trackzero.filing.Attributes;

final class DiskPutCommand extends DiskCommand.Base {

    private final Supplier<Path> image =
            syntax.addParameter("IMAGE", Path.class, "The image file to modify, in any writable format.");

    private final Supplier<Path> file = syntax.addParameter("FILE", Path.class, "The file or directory to copy.");

    private final Supplier<Optional<String>> path = syntax.addOptionalParameter(
            "PATH",
            String.class,
            "Its path on the disk; missing directories are created. By default, the name in FILE.inf or its own.");

    private final Supplier<Optional<String>> load =
            syntax.addOption("--load", "ADDRESS", String.class, "The load address, in hexadecimal.");

    private final Supplier<Optional<String>> exec = syntax.addOption(
            "--exec",
            "ADDRESS",
            String.class,
            "The execution address. With only --load, a new file has the same address for both.");

    private final Supplier<Boolean> locked = syntax.addFlag("--locked", "Locks the file, or makes it read-only.");

    private final Supplier<Optional<String>> boot =
            syntax.addOption("--boot", "OPTION", String.class, "Also sets the boot option; see 'disk boot'.");

    private final Supplier<Boolean> force = syntax.addFlag("--force", "Replaces a file although it is locked.");

    DiskPutCommand(Tools.Factory tools) {
        super(
                "put",
                "Copies a file or a directory's contents onto a disk, with the attributes in FILE.inf if that exists.",
                tools);
    }

    @Override
    void run() {
        OptionalInt loadAddress = parseAddress(load.get());
        OptionalInt execAddress = parseAddress(exec.get());
        List<String> omissions = new ArrayList<>();
        edit(image.get(), files -> {
            FileImporter importer = new FileImporter(
                    files,
                    merged -> merged.withAddresses(loadAddress, execAddress).withLock(locked.get() || merged.locked()),
                    force.get());
            String target = importer.put(file.get(), path.get().orElse(null));
            boot.get().ifPresent(option -> files.setBootOption(target, DiskBootCommand.parseOption(option)));
            omissions.addAll(importer.getOmissions());
        });
        omissions.forEach(omission -> printMessage(image.get() + ": " + omission));
    }

    private static OptionalInt parseAddress(Optional<String> text) {
        return text.stream().mapToInt(Attributes::address).findFirst();
    }
}

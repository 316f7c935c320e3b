package org.trackzero.launcher.disk;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.trackzero.api.part.BadInputException;
import org.trackzero.subsystem.text.Names;

final class DiskBootCommand extends DiskCommand.Base {
    private static final List<String> OPTIONS = List.of("off", "load", "run", "exec");

    private final Supplier<Path> image =
            syntax.addParameter("IMAGE", Path.class, "The image file to modify, in any writable format.");

    private final Supplier<String> option =
            syntax.addParameter("OPTION", String.class, "off, load, run or exec, or 0 to 3.");

    private final Supplier<Optional<String>> drive =
            syntax.addOptionalParameter("DRIVE", String.class, ":2 for the second side of a DFS disk.");

    DiskBootCommand(Tools.Factory tools) {
        super("boot", "Sets the boot option of a DFS or ADFS disk, as *OPT 4 does.", tools);
    }

    static int parseOption(String typed) {
        int number = typed.matches("[0-3]") ? Integer.parseInt(typed) : OPTIONS.indexOf(typed.toLowerCase(Locale.ROOT));
        if (number < 0) {
            throw new BadInputException(
                    "invalid boot option " + Names.quote(typed) + ", expected off, load, run, exec, or 0 to 3");
        }
        return number;
    }

    @Override
    void run() {
        int number = parseOption(option.get());
        String side = drive.get().orElse("");
        if (!side.matches("|:?[0-3][A-Ha-h]?")) {
            throw new BadInputException(
                    "invalid DRIVE " + Names.quote(side) + ", expected :0 or :2 for a side of a DFS disk");
        }
        edit(
                image.get(),
                files -> files.setBootOption(side.isEmpty() || side.startsWith(":") ? side : ":" + side, number));
    }
}

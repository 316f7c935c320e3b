package org.trackzero.launcher;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.trackzero.api.part.BadInputException;
import org.trackzero.launcher.cli.Syntax;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.MachineKeys;
import org.trackzero.machine.MachineSpec;
import org.trackzero.subsystem.text.Names;

/** The option that adjusts a machine. */
final class MachineOptions {
    private final Supplier<List<String>> settings;

    MachineOptions(Syntax syntax) {
        settings = syntax.addRepeatableOption("--set", "KEY=VALUE", "Sets a machine key, such as drive.0=35-80ds.");
    }

    /** A built-in machine or a machine file, with the settings applied in order. */
    MachineSpec spec(String machine, Catalog catalog) {
        MachineSpec spec = MachineSpec.load(machine, catalog);
        for (String setting : settings.get()) {
            String[] parts = setting.split("=", 2);
            if (parts.length < 2) {
                throw new BadInputException("--set must be KEY=VALUE, not " + Names.quote(setting));
            }
            try {
                String key = MachineKeys.key(parts[0]);
                if (key.equals("base")) {
                    throw new BadInputException("select the base machine with MACHINE instead");
                }
                spec = spec.with(key, parts[1], Path.of(""));
                MachineKeys.requireModel(key, spec.keys().getOrDefault(key, MachineKeys.NONE), catalog);
            } catch (BadInputException e) {
                throw new BadInputException("--set " + Names.quote(setting) + ": " + e.getMessage(), e);
            }
        }
        return spec;
    }

    /** The option as it was given. */
    List<String> arguments() {
        return settings.get().stream()
                .flatMap(setting -> Stream.of("--set", setting))
                .toList();
    }
}

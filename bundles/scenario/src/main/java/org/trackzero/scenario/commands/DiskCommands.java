package org.trackzero.scenario.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.MissingData;
import org.trackzero.api.part.BadInputException;
import org.trackzero.filing.FilingSystem;
import org.trackzero.machine.Disks;
import org.trackzero.scenario.stage.Action;
import org.trackzero.scenario.stage.ExecutionContext;
import org.trackzero.scenario.syntax.Tokenizer;

/** What a user does with disks. */
final class DiskCommands {
    static final List<Command> ALL = List.of(
            Command.instant("insert DRIVE IMAGE|blank [protected] [scratch]", DiskCommands::insert),
            Command.instant("eject DRIVE", DiskCommands::eject),
            Command.instant("protect DRIVE on|off", DiskCommands::protect),
            Command.instant("save DRIVE [FILE]", DiskCommands::save));

    private DiskCommands() {}

    private static Action insert(Tokenizer tokenizer) {
        int slot = Command.slot(tokenizer);
        Optional<Path> image = tokenizer.take("blank") ? Optional.empty() : Optional.of(tokenizer.path("an image"));
        boolean scratchFirst = tokenizer.take("scratch");
        boolean protect = tokenizer.take("protected");
        boolean scratch = scratchFirst || tokenizer.take("scratch");
        tokenizer.endAfter("protected", "scratch");
        return Action.checked(check -> image.ifPresent(check::willRead), context -> {
            Disks disks = context.machine().disks();
            if (image.isPresent()) {
                disks.insert(slot, context.input(image.get()), scratch, protect);
            } else {
                disks.insert(slot, Disk.blank()).setWriteProtected(protect);
            }
        });
    }

    private static Action eject(Tokenizer tokenizer) {
        int slot = Command.slot(tokenizer);
        return context -> context.machine().disks().eject(slot);
    }

    private static Action protect(Tokenizer tokenizer) {
        int slot = Command.slot(tokenizer);
        tokenizer.require("'on' or 'off'");
        boolean on = tokenizer.oneOf("setting", List.of("on", "off")).equals("on");
        return context -> context.machine().disks().protect(slot, on);
    }

    private static Action save(Tokenizer tokenizer) {
        int slot = Command.slot(tokenizer);
        if (!tokenizer.hasMore()) {
            return context -> {
                disk(context, slot);
                context.machine().disks().save(slot);
            };
        }
        Path file = tokenizer.path("a file");
        return Action.checked(check -> check.willWrite(file), context -> {
            requireNoTruncatedFile(context, slot, file);
            context.machine().disks().saveCopy(slot, context.output(file));
        });
    }

    /** A copy would hold the padding as data, so that the file would look intact. */
    private static void requireNoTruncatedFile(ExecutionContext context, int slot, Path output) {
        Disk disk = disk(context, slot);
        MissingData missing = context.machine().disks().findMissingData(slot);
        List<String> errors = FilingSystem.findTruncatedFiles(disk, missing);
        if (!errors.isEmpty()) {
            throw new BadInputException(output + ": " + errors.getFirst() + "; a copy would fill that file with zeros");
        }
    }

    /** Opens the file system of a slot's disk, in which a file that its image lacks cannot be read. */
    static FilingSystem openFileSystem(ExecutionContext context, int slot) {
        return FilingSystem.on(disk(context, slot), context.machine().disks().findMissingData(slot));
    }

    static Disk disk(ExecutionContext context, int slot) {
        return context.machine()
                .disks()
                .disk(slot)
                .orElseThrow(() -> new BadInputException("there is no disk in drive " + slot));
    }
}

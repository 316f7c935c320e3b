package org.trackzero.scenario.commands;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.trackzero.api.cable.Slot;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.part.BadInputException;
import org.trackzero.filing.FilingSystem;
import org.trackzero.filing.InfFile;
import org.trackzero.media.FileErrors;
import org.trackzero.scenario.stage.Action;
import org.trackzero.scenario.syntax.Tokenizer;

/** The files on a disk, reached behind the guest's back. */
final class FileCommands {
    static final List<Command> ALL = List.of(
            Command.instant("put DRIVE FILE PATH [load ADDRESS] [exec ADDRESS] [boot OPTION]", FileCommands::put));

    /** No floppy holds more. */
    private static final int MAX_BYTES = 4 << 20;

    private FileCommands() {}

    private static Action put(Tokenizer tokenizer) {
        int slot = Command.slot(tokenizer);
        Path file = tokenizer.path("a file");
        String path = tokenizer.word("a path on the disk");
        OptionalInt load = option(tokenizer, "load", 0xFFFF_FFFFL);
        OptionalInt exec = option(tokenizer, "exec", 0xFFFF_FFFFL);
        OptionalInt boot = option(tokenizer, "boot", 3);
        tokenizer.endAfter("load", "exec", "boot");
        return Action.checked(check -> check.willRead(file), context -> {
            byte[] bytes = contents(context.input(file));
            Optional<InfFile> inf = InfFile.beside(context.input(file));
            Disk disk = DiskCommands.disk(context, slot);
            // The disk is out for an instant, so that the chip ends any write and forgets what it had read ahead.
            Slot drive = context.machine().ribbon().slot(slot);
            drive.insert(null, context.now());
            try {
                FilingSystem trial = FilingSystem.on(disk.copy());
                boot.ifPresent(option -> trial.setBootOption(path, option));
                FilingSystem files = DiskCommands.openFileSystem(context, slot);
                files.put(path, bytes, files.resolveAttributes(path, inf).withAddresses(load, exec));
                OptionalInt implied = inf.filter(_ -> files.isAcorns())
                        .map(InfFile::getBootOption)
                        .orElse(OptionalInt.empty());
                (boot.isPresent() ? boot : implied).ifPresent(option -> files.setBootOption(path, option));
            } catch (BadInputException e) {
                throw new BadInputException(
                        "cannot put " + file.getFileName() + " on the disk in drive " + slot + ": " + e.getMessage(),
                        e);
            } finally {
                drive.insert(disk, context.now());
            }
        });
    }

    private static OptionalInt option(Tokenizer tokenizer, String name, long max) {
        return tokenizer.take(name)
                ? OptionalInt.of((int) tokenizer.number("the number after '" + name + "'", max))
                : OptionalInt.empty();
    }

    private static byte[] contents(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new BadInputException(file + ": exceeds the size limit of " + MAX_BYTES + " bytes");
            }
            return bytes;
        } catch (IOException e) {
            throw FileErrors.refusal(file + ": cannot be read", e);
        }
    }
}

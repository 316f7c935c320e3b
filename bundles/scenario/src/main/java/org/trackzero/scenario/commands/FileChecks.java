package org.trackzero.scenario.commands;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.text.PlainText;
import org.trackzero.api.time.Time;
import org.trackzero.api.wire.Line;
import org.trackzero.filing.FilingSystem;
import org.trackzero.filing.StoredFile;
import org.trackzero.scenario.facts.BytesFact;
import org.trackzero.scenario.guest.FailedExpectationException;
import org.trackzero.scenario.guest.Guest;
import org.trackzero.scenario.guest.Wait;
import org.trackzero.scenario.stage.Action;
import org.trackzero.scenario.stage.ExecutionContext;
import org.trackzero.scenario.syntax.Numbers;
import org.trackzero.scenario.syntax.Tokenizer;

/** {@code expect file} and {@code await file}, which read a disk's file system as the guest has left it. */
final class FileChecks {
    private static final int MAX_FILES_LISTED = 64;
    private static final long POLL_INTERVAL = 10 * Time.MILLISECOND;
    /** A guest has finished saving once the chip has been idle for this long. */
    private static final long IDLE_TIME = 250 * Time.MILLISECOND;
    /** It has also finished once it has only been reading for this long. */
    private static final long READ_ONLY_TIME = 3 * Time.SECOND;

    private FileChecks() {}

    /** Reads what follows {@code expect file}. A file that cannot be read fails it, as wrong contents do. */
    static Action parseExpect(Tokenizer tokenizer) {
        int slot = Command.slot(tokenizer);
        String path = tokenizer.word("a path on the disk");
        if (!tokenizer.hasMore()) {
            return context -> requireFile(context, slot, path);
        }
        return BytesFact.expectation(
                tokenizer, "file " + PlainText.of(path) + " differs", context -> readFile(context, slot, path));
    }

    /** Fails if the slot is empty too. */
    private static void requireFile(ExecutionContext context, int slot, String path) {
        DiskCommands.disk(context, slot);
        explainAbsence(context, slot, path).ifPresent(reason -> {
            throw createFailure(path, reason);
        });
    }

    private static byte[] readFile(ExecutionContext context, int slot, String path) {
        requireFile(context, slot, path);
        try {
            return DiskCommands.openFileSystem(context, slot).read(path);
        } catch (BadInputException e) {
            throw createFailure(path, String.valueOf(e.getMessage()));
        }
    }

    private static FailedExpectationException createFailure(String path, String actual) {
        return new FailedExpectationException("file " + PlainText.of(path), "a file that can be read", actual);
    }

    /** Empty if the path exists; otherwise what the disk has instead. */
    private static Optional<String> explainAbsence(ExecutionContext context, int slot, String path) {
        try {
            FilingSystem files = DiskCommands.openFileSystem(context, slot);
            if (files.find(path).isPresent()) {
                return Optional.empty();
            }
            List<String> paths = files.list().stream().map(StoredFile::path).toList();
            String listing = paths.stream().limit(MAX_FILES_LISTED).collect(Collectors.joining(", "))
                    + (paths.size() > MAX_FILES_LISTED ? " and " + (paths.size() - MAX_FILES_LISTED) + " more" : "");
            return Optional.of("no such file; the disk has " + (paths.isEmpty() ? "no files" : listing));
        } catch (BadInputException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    /** Reads what follows {@code await file}. */
    static Action parseAwait(Tokenizer tokenizer) {
        int slot = Command.slot(tokenizer);
        String path = tokenizer.word("a path on the disk");
        long timeout = tokenizer.take("within") ? tokenizer.duration() : Guest.DEFAULT_TIMEOUT;
        tokenizer.endAfter("within");
        return context -> {
            Wait wait = new Wait(context.guest(), timeout);
            FilePoller poller = new FilePoller(context, slot, path);
            if (!wait.pollUntil(POLL_INTERVAL, poller::isComplete) && !poller.isCompleteNow()) {
                throw wait.createFailure(
                        "file " + PlainText.of(path) + " within " + Numbers.brief(timeout),
                        poller.findAbsence().orElse("the guest is still using the disk"));
            }
        };
    }

    /** DFS writes the catalogue before the data, so a file is complete only once the guest has stopped writing. */
    private static final class FilePoller {
        private final ExecutionContext context;
        private final int slot;
        private final String path;
        private final Line busy;
        private final Line writeGate;
        private long commandCount;
        private long writeCount;
        private long idleAt;
        private long readOnlyAt;
        private long nextCheckAt;

        FilePoller(ExecutionContext context, int slot, String path) {
            this.context = context;
            this.slot = slot;
            this.path = path;
            busy = context.machine().controller().line(Controller.Output.BUSY);
            writeGate = context.machine().controller().line(Controller.Output.WRITE_GATE);
            commandCount = busy.edges();
            writeCount = writeGate.edges();
            readOnlyAt = context.guest().timeline().elapsed() + READ_ONLY_TIME;
        }

        boolean isComplete() {
            long now = context.guest().timeline().elapsed();
            if (busy.asserted() || busy.edges() != commandCount) {
                commandCount = busy.edges();
                idleAt = now + IDLE_TIME;
            }
            if (writeGate.asserted() || writeGate.edges() != writeCount) {
                writeCount = writeGate.edges();
                readOnlyAt = now + READ_ONLY_TIME;
            }
            if (now < Math.min(idleAt, readOnlyAt) || now < nextCheckAt) {
                return false;
            }
            // Decoding the catalogue is slow.
            nextCheckAt = now + IDLE_TIME / 2;
            return findAbsence().isEmpty();
        }

        /** As {@link #isComplete}, however recently the catalogue was decoded. */
        boolean isCompleteNow() {
            nextCheckAt = 0;
            return isComplete();
        }

        Optional<String> findAbsence() {
            return context.machine()
                    .disks()
                    .disk(slot)
                    .map(_ -> explainAbsence(context, slot, path))
                    .orElseGet(() -> Optional.of("no disk in drive " + slot));
        }
    }
}

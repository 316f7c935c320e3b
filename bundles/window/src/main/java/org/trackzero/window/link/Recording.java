package org.trackzero.window.link;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.host.Terminal;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.text.PlainText;
import org.trackzero.machine.Machine;
import org.trackzero.machine.Snapshot;
import org.trackzero.media.DiskFiles;
import org.trackzero.media.FileSpool;
import org.trackzero.media.Images;
import org.trackzero.media.storage.DiskCodec;
import org.trackzero.runtime.BundleEvents;

/**
 * What has been done by hand, as a scenario. Disks change as they are used, so the scenario gets copies of them as they
 * were when they went in, and of any snapshot and installed bundle. It is confined to the emulation thread.
 */
final class Recording {
    /** A line, which may name a file that is written beside the scenario. */
    private record Entry(Function<String, String> line, String extension, Supplier<byte[]> contents) {}

    private final Machine machine;
    private final String heading;
    private final List<Entry> entries = new ArrayList<>();
    private final TypedLines typedLines = new TypedLines(this::addCommand);
    private long reached;
    private long motorStartCount;

    Recording(Machine machine, List<BundleEvents.Event> userBundles) {
        this.machine = machine;
        heading = "# Recorded in the window, on a machine with "
                + PlainText.of(machine.spec().keys().entrySet().stream()
                        .filter(key -> key.getKey().matches("base|host|rom\\..*"))
                        .map(key -> key.getKey() + " = " + key.getValue())
                        .sorted()
                        .collect(Collectors.joining(", ")));
        boolean hasDisk = IntStream.range(0, Ribbon.SLOTS)
                .anyMatch(slot -> machine.disks().disk(slot).isPresent());
        userBundles.forEach(this::addInstall);
        if (hasDisk || machine.host().now() > 0 || !userBundles.isEmpty()) {
            addRestore(0);
        }
    }

    /** In a form that the scenario language reads back, whatever is in it. */
    static String quoted(Object file) {
        return file.toString().contains("\"") ? "\u201C" + file + "\u201D" : "\"" + file + "\"";
    }

    /** Call it before each key, and for each frame. */
    void observeKeyboard() {
        long motorStarts = machine.ribbon().motorLine().edges();
        if (machine.host().terminal().filter(Terminal::isTyping).isEmpty()) {
            typedLines.recordIdle(machine.host().now());
            // A key that has made the guest start the motor is no part of the next line.
            if (motorStarts != motorStartCount) {
                typedLines.flush();
            }
        }
        motorStartCount = motorStarts;
    }

    void addKey(String key) {
        typedLines.addKey(key, machine.host().now());
    }

    /** Adds a command that has just run. */
    void addCommand(String line) {
        catchUp();
        addLine(line);
    }

    private void addCommand(long start, String line) {
        waitUntil(start);
        addLine(line);
    }

    private void catchUp() {
        typedLines.flush();
        waitUntil(machine.host().now());
    }

    private void waitUntil(long instant) {
        if (instant > reached) {
            addLine("wait until "
                    + BigDecimal.valueOf(instant, 9).stripTrailingZeros().toPlainString() + "s");
            reached = instant;
        }
    }

    private void addLine(String line) {
        entries.add(new Entry(_ -> line, "", () -> new byte[0]));
    }

    void addBundleEvent(BundleEvents.Event event) {
        String name = quoted(event.symbolicName());
        catchUp();
        switch (event.type()) {
            case INSTALLED -> addInstall(event);
            case UPDATED -> {
                // The framework stops a bundle to update it, but its parts keep their state.
                if (!entries.isEmpty() && entries.getLast().line.apply("").equals("bundle stop " + name)) {
                    entries.removeLast();
                }
                addInstall(event);
            }
            case STARTED -> addLine("bundle start " + name);
            case STOPPED -> addLine("bundle stop " + name);
            case UNINSTALLED -> addLine("bundle uninstall " + name);
        }
    }

    private void addInstall(BundleEvents.Event event) {
        entries.add(new Entry(file -> "bundle install " + quoted(file), "jar", event.jar()));
    }

    void inserted(int slot) {
        catchUp();
        Disk disk = machine.disks().disk(slot).orElseThrow();
        DiskCodec.detach(disk, FileSpool.INSTANCE);
        Disk copy = disk.copy();
        entries.add(new Entry(
                file -> "insert " + slot + " " + quoted(file) + " scratch",
                "tzd",
                () -> new Images(List::of).create(copy, "disk.tzd")));
    }

    /** Adds the present state, which a restore has loaded at the instant {@code before}. */
    void addRestore(long before) {
        typedLines.flush();
        waitUntil(before);
        Snapshot state = machine.snapshot().withScratchDisks();
        entries.add(new Entry(file -> "restore " + quoted(file), "tzs", state::toBytes));
        reached = machine.host().now();
    }

    /** Throws {@link BadInputException} if a file cannot be written. */
    void write(Path scenario) {
        catchUp();
        String stem = String.valueOf(scenario.getFileName()).replaceFirst("\\.[^.]*$", "");
        List<String> lines = new ArrayList<>(List.of(heading));
        int number = 0;
        for (Entry entry : entries) {
            String name = "";
            if (!entry.extension.isEmpty()) {
                // An existing file may be a disk image that is still needed.
                do {
                    name = stem + "-" + ++number + "." + entry.extension;
                } while (Files.exists(scenario.resolveSibling(name)));
                DiskFiles.writeAtomically(scenario.resolveSibling(name), entry.contents.get());
            }
            lines.add(entry.line.apply(name));
        }
        DiskFiles.writeAtomically(scenario, (String.join("\n", lines) + "\n").getBytes(StandardCharsets.UTF_8));
    }
}

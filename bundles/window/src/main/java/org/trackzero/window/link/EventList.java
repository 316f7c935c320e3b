package org.trackzero.window.link;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.CommandLog;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.text.PlainText;
import org.trackzero.api.time.Time;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineKeys;

/**
 * The lines of the command list that the window has not shown yet: chip commands, and changes of parts and disks from
 * any source.
 */
final class EventList implements CommandLog {
    private static final int MAX_LINES = 1_000;

    private final Machine machine;
    private final Deque<String> lines = new ArrayDeque<>();
    private final Map<String, String> models = new LinkedHashMap<>();
    private final @Nullable Disk[] disks = new Disk[Ribbon.SLOTS];

    EventList(Machine machine) {
        this.machine = machine;
        MachineKeys.all().stream()
                .filter(key -> key.matches("adapter|chip|(chip|drive)\\.\\d"))
                .forEach(key -> models.put(key, machine.value(key)));
        Arrays.setAll(disks, slot -> machine.ribbon().slot(slot).disk());
    }

    @Override
    public void ended(long startedAt, long endedAt, String words) {
        addChanges(endedAt);
        addLine(endedAt, words);
    }

    /** Adds an event that happens now, after any change that came before it. */
    void addEvent(String text) {
        addChanges(machine.host().now());
        addLine(machine.host().now(), PlainText.of(text));
    }

    /** Adds a line for each part and disk that differs from the last call. */
    void addChanges(long now) {
        models.replaceAll((key, previous) -> {
            String model = machine.value(key);
            if (!model.equals(previous)) {
                addLine(now, PlainText.of(key + " swapped from " + previous + " to " + model));
            }
            return model;
        });
        for (int slot = 0; slot < disks.length; slot++) {
            Disk disk = machine.ribbon().slot(slot).disk();
            if (!Objects.equals(disk, disks[slot])) {
                disks[slot] = disk;
                addLine(
                        now,
                        disk == null
                                ? "disk ejected from drive " + slot
                                : "disk inserted in drive " + slot + ": " + getDiskName(slot));
            }
        }
    }

    String getDiskName(int slot) {
        return machine.disks()
                .origin(slot)
                .map(file -> PlainText.of(String.valueOf(file.getFileName())))
                .orElse("no file");
    }

    private void addLine(long instant, String text) {
        if (lines.size() == MAX_LINES) {
            lines.removeFirst();
        }
        lines.add(String.format(Locale.ROOT, "%9.4f s  %s", instant / (double) Time.SECOND, text));
    }

    List<String> takeLines() {
        addChanges(machine.host().now());
        List<String> taken = List.copyOf(lines);
        lines.clear();
        return taken;
    }
}

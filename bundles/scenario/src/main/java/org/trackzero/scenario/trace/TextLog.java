package org.trackzero.scenario.trace;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.cable.Slot;
import org.trackzero.api.controller.CommandLog;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.time.Time;
import org.trackzero.api.wire.ActivityListener;
import org.trackzero.machine.Machine;
import org.trackzero.scenario.syntax.Numbers;

/** One line for each command as it ends, for what the hardware did to it, and for each change of motor, selection or part. */
final class TextLog implements Trace, ActivityListener, CommandLog {
    private final Machine machine;
    private final CommandAddresses commandAddresses;
    private final Consumer<String> out;
    private final Runnable flusher;
    private final Map<String, String> models = new LinkedHashMap<>();

    /** A selection is written only once something happens during it. */
    private @Nullable String selection;

    private long selectedAt;
    private String lastSelection = "";
    private int folded;

    TextLog(Machine machine, Consumer<String> out, Runnable flusher) {
        this.machine = machine;
        commandAddresses = new CommandAddresses(machine);
        this.out = out;
        this.flusher = flusher;
        Stream.concat(
                        Stream.of("adapter", "chip"),
                        IntStream.range(0, Ribbon.SLOTS).mapToObj(slot -> "drive." + slot))
                .forEach(key -> models.put(key, machine.value(key)));
        machine.addLog(this);
        machine.backplane().listen(this);
    }

    /** Appends a command's duration to its description, unless it is zero. From 1 ms, it is rounded to microseconds. */
    static String appendDuration(String description, long nanos) {
        long rounded =
                nanos < Time.MILLISECOND ? nanos : Math.round((double) nanos / Time.MICROSECOND) * Time.MICROSECOND;
        return description + (nanos > 0 ? " (took " + Numbers.brief(rounded) + ")" : "");
    }

    private static String line(long at, String words) {
        String time = Numbers.micros(at);
        return " ".repeat(Math.max(0, 15 - time.length())) + time + "  " + words;
    }

    private void write(String line) {
        writeSelection();
        out.accept(line);
    }

    private void writeSelection() {
        if (selection == null) {
            return;
        }
        boolean same = selection.equals(lastSelection);
        if (folded > 0) {
            int count = folded + (same ? 1 : 0);
            out.accept(line(selectedAt, count + (count == 1 ? " selection" : " selections") + " with no activity"));
        }
        if (!same) {
            out.accept(line(selectedAt, selection));
        }
        lastSelection = selection;
        selection = null;
        folded = 0;
    }

    @Override
    public void ended(long startedAt, long endedAt, String words) {
        write(line(endedAt, appendDuration(words, endedAt - startedAt)) + commandAddresses.of(startedAt));
    }

    @Override
    public void cause(long at, String words) {
        write(line(at, words));
    }

    @Override
    public void motor(boolean on, long at) {
        write(line(at, on ? "motor on" : "motor off"));
    }

    @Override
    public void selected(int slot, int side, long at) {
        if (selection != null && at > selectedAt) {
            if (machine.controller().line(Controller.Output.BUSY).asserted()) {
                writeSelection();
            } else {
                folded++;
            }
        }
        selection = slot == Ribbon.NONE ? "no drive selected" : "drive " + slot + " side " + side + " selected";
        selectedAt = at;
    }

    @Override
    public void slotChanged(int number, long at) {
        Slot slot = machine.ribbon().slot(number);
        String drive = slot.drive() == null ? "is not connected" : "is connected";
        write(line(at, "drive " + number + " " + drive + ", with " + (slot.disk() == null ? "no disk" : "a disk")));
        noteSwaps();
    }

    /** Nothing announces a change of chip or adapter, so it is looked for after each {@code set}, and at the end. */
    void noteSwaps() {
        models.replaceAll((key, old) -> {
            String model = machine.value(key);
            if (!model.equals(old)) {
                write(line(machine.host().now(), key + " swapped from " + old + " to " + model));
            }
            return model;
        });
    }

    @Override
    public void flush() {
        noteSwaps();
        writeSelection();
        flusher.run();
    }

    @Override
    public void detach() {
        commandAddresses.detach();
        machine.removeLog(this);
        machine.backplane().unlisten(this);
    }
}

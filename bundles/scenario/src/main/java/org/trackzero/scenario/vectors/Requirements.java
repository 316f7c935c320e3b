package org.trackzero.scenario.vectors;

import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.trackzero.scenario.guest.Guest;
import org.trackzero.scenario.guest.wd.Opcodes;
import org.trackzero.scenario.guest.wd.Register;

/** Finds what a list of steps needs from an emulator: the tags, and the outputs that it observes. */
final class Requirements {
    static final String WRITE_TRACK = "write-track";
    static final String READ_TRACK = "read-track";

    private static final String ROTATIONAL_TIMING = "rotational-timing";
    private static final String TIMING = "timing";
    private static final String BASIC_SIGNALS =
            "intrq|drq|motor|index|reset|drive|side|double-density|(cylinder|changed|protect)\\.\\d";
    private static final int VERIFY_FLAG = 0x04;

    private final SortedSet<String> tags = new TreeSet<>();
    private final SortedSet<String> signals = new TreeSet<>(Set.of("intrq", "drq"));
    private boolean mfm;

    /** Whether the duration of the last command depends on the angle of the disk. */
    private boolean commandUsesDisk;

    Requirements(List<VectorStep> steps, List<TestVector.DiskEntry> disks, boolean hasDensityPin) {
        mfm = hasDensityPin;
        steps.forEach(this::addStep);
        if (disks.stream().anyMatch(disk -> !disk.blank() && disk.sectors() == null)) {
            tags.add("track-image");
        }
    }

    List<String> getTags() {
        return List.copyOf(tags);
    }

    List<String> getSignals() {
        return List.copyOf(signals);
    }

    private void addStep(VectorStep step) {
        switch (step) {
            case VectorStep.Write write when write.register() == Register.COMMAND.offset -> addCommand(write.value());
            case VectorStep.Command command -> {
                addCommand(command.value());
                addTagIf(!command.mustEnd(), commandUsesDisk ? ROTATIONAL_TIMING : TIMING);
            }
            case VectorStep.SetSignal set -> addInput(set);
            case VectorStep.SetDrive _ -> tags.add("drive-model");
            case VectorStep.WaitFor wait -> {
                addOutput(wait.signal());
                addTagIf(wait.timeout() < Guest.DEFAULT_TIMEOUT, TIMING);
            }
            case VectorStep.Schedule schedule -> {
                addTagIf(schedule.clock().equals("time"), TIMING);
                addStep(schedule.step());
            }
            case VectorStep.Expect expect -> addExpectation(expect);
            default -> {}
        }
    }

    private void addCommand(int command) {
        if (Opcodes.isForceInterrupt(command)) {
            tags.add("force-interrupt");
            return;
        }
        commandUsesDisk = Opcodes.movesData(command) || (command & VERIFY_FLAG) != 0;
        addTagIf(commandUsesDisk, mfm ? "mfm" : "fm");
        addTagIf(Opcodes.writes(command), "writing");
        addTagIf((command & 0xF0) == 0xC0, "read-address");
        addTagIf((command & 0xF0) == 0xE0, READ_TRACK);
        addTagIf((command & 0xF0) == 0xF0, WRITE_TRACK);
    }

    private void addInput(VectorStep.SetSignal set) {
        if (set.signal().equals(Translator.DOUBLE_DENSITY)) {
            mfm = set.value() == 1;
            addTagIf(!mfm, "fm");
        }
        addTagIf(!set.signal().matches(BASIC_SIGNALS), "pins");
    }

    private void addOutput(String signal) {
        signals.add(signal);
        addTagIf(!signal.matches(BASIC_SIGNALS), "pins");
        addTagIf(signal.equals("index") || signal.equals("motor"), ROTATIONAL_TIMING);
    }

    private void addExpectation(VectorStep.Expect expect) {
        if (expect.signal() != null) {
            addOutput(expect.signal());
        }
        boolean isTime = expect.probe().equals("time");
        boolean isDuration = expect.probe().equals("duration");
        addTagIf(isTime || isDuration, TIMING);
        addTagIf(isTime || (isDuration && commandUsesDisk), ROTATIONAL_TIMING);
    }

    private void addTagIf(boolean condition, String tag) {
        if (condition) {
            tags.add(tag);
        }
    }
}

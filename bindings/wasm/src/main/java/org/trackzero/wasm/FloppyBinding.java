package org.trackzero.wasm;

import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSExport;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSObject;
import org.trackzero.api.bus.Width;
import org.trackzero.api.cable.DriveOptions;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.cable.Rotation;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.wire.ActivityListener;
import org.trackzero.api.wire.ByteRuns;
import org.trackzero.api.wire.Line;
import org.trackzero.api.wire.LineListener;
import org.trackzero.floppy.Floppy;

/** Exports the calls of a {@link Floppy} that are not in {@link ModuleExports}. Instants are nanoseconds. */
public final class FloppyBinding {
    @JSFunctor
    interface LineCallback extends JSObject {
        void onChange(boolean asserted, double at);
    }

    /** Takes the name of a method of {@link ActivityListener}, and its arguments. Those that it lacks are 0. */
    @JSFunctor
    interface ActivityCallback extends JSObject {
        void onActivity(String event, int drive, int value, int cylinder, double at);
    }

    @JSFunctor
    interface Subscription extends JSObject {
        void cancel();
    }

    final Floppy floppy;
    final TickBudget budget;
    private final byte[] runBuffer = new byte[ByteRuns.LONGEST_RUN];
    private Line[] lines = {};
    private boolean closed;

    FloppyBinding(Floppy floppy, boolean fastLoading) {
        this.floppy = floppy;
        budget = new TickBudget(floppy, fastLoading);
    }

    /**
     * Returns INTRQ in bit 0, DRQ in bit 1, and above them the lines in the order of {@link #addLine}. With no tick budget
     * DRQ is left out, because fast loading would count the query as polling.
     */
    int getLevels() {
        int levels = (floppy.intrq() ? 1 : 0) | (budget.getCycles() > 0 && floppy.drq() ? 2 : 0);
        for (int index = 0; index < lines.length; index++) {
            levels |= lines[index].asserted() ? 4 << index : 0;
        }
        return levels;
    }

    /** Returns the index of the line named {@code name}. Call it once for each line. */
    @JSExport
    public int addLine(String name) {
        return appendLine(floppy.line(name));
    }

    /** As {@link #addLine}, for an output pin of the chip. */
    @JSExport
    public int addChipPin(String name) {
        return appendLine(floppy.withParts(parts -> ChipPins.getOutput(parts, name)));
    }

    private int appendLine(Line line) {
        lines = Stream.concat(Arrays.stream(lines), Stream.of(line)).toArray(Line[]::new);
        return lines.length - 1;
    }

    @JSExport
    public double countEdges(int lineIndex) {
        return (double) lines[lineIndex].edges();
    }

    @JSExport
    public Subscription listenToLine(int lineIndex, LineCallback callback) {
        Line line = lines[lineIndex];
        LineListener listener = (asserted, at) -> {
            budget.beginCallback();
            callback.onChange(asserted, (double) at);
            budget.endCallback();
        };
        line.listen(listener);
        return () -> line.unlisten(listener);
    }

    @JSExport
    public Subscription listen(ActivityCallback callback) {
        ActivityListener listener = new ActivityForwarder(callback, budget);
        floppy.listen(listener);
        return () -> floppy.unlisten(listener);
    }

    @JSExport
    public void cpuHertz(double hertz) {
        floppy.cpuHertz((long) hertz);
    }

    @JSExport
    public void fastLoading(boolean enabled) {
        budget.setFastLoading(enabled);
    }

    @JSExport
    public int readWord(int address) {
        return floppy.read(address, Width.WORD);
    }

    @JSExport
    public void writeWord(int address, int value) {
        floppy.write(address, Width.WORD, value);
    }

    @JSExport
    public byte[] takeRun() {
        return Arrays.copyOf(runBuffer, floppy.takeRun(runBuffer, 0));
    }

    @JSExport
    public void reset() {
        floppy.reset();
    }

    /** Takes the name of an input pin of the chip, or of a line that the board reads. */
    @JSExport
    public void set(String name, boolean asserted) {
        ChipPins.setInput(floppy, name, asserted);
    }

    @JSExport
    public int peek(int register) {
        return floppy.withParts(parts ->
                parts.chip().peek(register, parts.now()) ^ (parts.chip().invertedBus() ? 0xFF : 0));
    }

    @JSExport
    public String describe() {
        return floppy.withParts(parts -> parts.chip().describe(parts.now()));
    }

    @JSExport
    public boolean isIndexAsserted() {
        return floppy.withParts(parts -> parts.ribbon().signal().index(parts.now()));
    }

    @JSExport
    public void select(int drive, int side) {
        floppy.select(drive, side);
    }

    @JSExport
    public void motor(boolean running) {
        floppy.motor(running);
    }

    @JSExport
    public void insert(int drive, byte[] image, String name) {
        floppy.insert(drive, image, name);
    }

    @JSExport
    public void insertBlank(int drive) {
        floppy.insert(drive, Disk.blank());
    }

    @JSExport
    public byte @Nullable [] eject(int drive) {
        return floppy.eject(drive).orElse(null);
    }

    @JSExport
    public boolean changed(int drive) {
        return floppy.changed(drive);
    }

    @JSExport
    public boolean hasDisk(int drive) {
        return floppy.hasDisk(drive);
    }

    @JSExport
    public byte[] exportImage(int drive) {
        return floppy.bytes(drive);
    }

    @JSExport
    public byte[] exportCopy(int drive, String name) {
        return floppy.bytes(drive, name);
    }

    @JSExport
    public void protect(int drive, boolean enabled) {
        floppy.protect(drive, enabled);
    }

    @JSExport
    public String getDrive(int drive) {
        return floppy.drive(drive);
    }

    /** {@code values} has one number for each of {@code optionNames}, and a boolean is 0 or 1. */
    @JSExport
    public void setDrive(int drive, String model, String[] optionNames, double[] values) {
        DriveOptions options = DriveOptions.DEFAULT.withSeed(drive);
        for (int index = 0; index < optionNames.length; index++) {
            options = withOption(options, optionNames[index], values[index]);
        }
        floppy.drive(drive, model, options);
    }

    private static DriveOptions withOption(DriveOptions options, String name, double value) {
        return switch (name) {
            case "rpm" -> options.withRotation(Rotation.ofRpm(value));
            case "doubleStep" -> options.withDoubleStep(value != 0);
            case "seed" -> options.withSeed((long) value);
            case "step" -> options.withStep((long) value);
            case "settle" -> options.withSettle((long) value);
            case "spinUp" -> options.withSpinUp((long) value);
            case "wobble" -> options.withWobble(value);
            case "jitter" -> options.withJitter((int) value);
            default ->
                throw new IllegalArgumentException("unknown drive option '" + name
                        + "'; the options are rpm, doubleStep, seed, step, settle, spinUp, wobble and jitter");
        };
    }

    @JSExport
    public String[] driveModels() {
        return floppy.driveModels().toArray(new String[0]);
    }

    @JSExport
    public String[] extensions() {
        return floppy.extensions().toArray(new String[0]);
    }

    @JSExport
    public boolean light(int drive) {
        return floppy.light(drive);
    }

    @JSExport
    public int cylinder(int drive) {
        return floppy.cylinder(drive);
    }

    @JSExport
    public StateBinding captureState() {
        return new StateBinding(floppy.captureState());
    }

    @JSExport
    public void restoreState(StateBinding binding) {
        floppy.restoreState(binding.state);
    }

    @JSExport
    public void restore(byte[] snapshot) {
        floppy.restore(snapshot);
    }

    /** Where the JVM would write a rescue file, it throws {@link BadInputException} instead. */
    @JSExport
    public void close() {
        for (int drive = 0; drive < Ribbon.SLOTS && !closed; drive++) {
            if (floppy.changed(drive)) {
                throw new BadInputException("the disk in drive " + drive
                        + " has writes that were never exported; call bytes() or eject() before close()");
            }
        }
        closed = true;
        floppy.close();
    }
}

package org.trackzero.drive;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.cable.CableWatcher;
import org.trackzero.api.cable.Drive;
import org.trackzero.api.cable.DriveOptions;
import org.trackzero.api.cable.Rotation;
import org.trackzero.api.cable.Signal;
import org.trackzero.api.cable.WriteBurst;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;
import org.trackzero.api.time.Time;

/** A spindle, a head on a stepper and a few sensors. It has no events: everything follows from the time. */
final class FloppyDrive implements Drive {
    private static final int STATE_VERSION = 2;

    private final DriveSpec spec;
    private final Mechanism mechanism;
    private final Spindle spindle;
    private final long stepNanos;
    private final long settleNanos;
    private final DriveOptions options;
    private final StepCount stepCount;
    private final int stride;
    private final long seed;
    private final @Nullable Signal[] signals;
    private @Nullable CableWatcher watcher;
    private @Nullable Disk disk;
    private int cylinder;
    /** The level of the side select line, which a single-sided drive ignores. */
    private int side;
    /** Whether the last step pulse drove the head against its inner stop. Only the log uses it. */
    private boolean atInnerStop;

    private boolean motor;
    private boolean diskChanged = true;
    private long upToSpeedAt;
    private long readyAt = Time.NEVER;
    private long nextStepAt;
    private long settledAt;
    /** Never, while the chip holds the head off the disk. */
    private long loadedAt;

    FloppyDrive(DriveSpec spec, DriveOptions options) {
        this.spec = spec;
        mechanism = spec.mechanism();
        this.options = options;
        DriveOptions standard = spec.usualOptions();
        long spinUp = mechanism.alwaysTurns()
                ? 0
                : options.spinUp().orElse(standard.spinUp().orElse(0));
        spindle = new Spindle(options.rotation().orElseGet(spec::rotation).wobbling(options.wobble()), spinUp);
        stepNanos = options.step().orElse(standard.step().orElse(0));
        settleNanos = options.settle().orElse(standard.settle().orElse(0));
        stepCount = new StepCount(stepNanos);
        stride = options.doubleStep() ? 2 : 1;
        seed = options.seed();
        signals = new Signal[(spec.lastCylinder() + 1) * 2];
        motor = mechanism.alwaysTurns();
    }

    @Override
    public void watch(@Nullable CableWatcher next) {
        watcher = next;
    }

    @Override
    public void insert(@Nullable Disk next, long now) {
        willChange(now);
        diskChanged |= disk != null;
        disk = next;
        Arrays.fill(signals, null);
        planReady(now);
        didChange(now);
    }

    @Override
    public void motor(boolean on, long now) {
        if (on != motor && !mechanism.alwaysTurns()) {
            willChange(now);
            motor = on;
            if (on) {
                spindle.start(now);
            } else {
                spindle.stop(now);
            }
            upToSpeedAt = Math.max(now, spindle.rotation().steadyFrom());
            loadedAt = now + spec.headLoadMillis() * Time.MILLISECOND;
            planReady(now);
            didChange(now);
        }
    }

    /** Only an 8" drive's cable has the signal. */
    @Override
    public void headLoad(boolean on, long now) {
        if (mechanism.alwaysTurns() && spec.headLoadMillis() > 0 && on == (loadedAt == Time.NEVER)) {
            willChange(now);
            loadedAt = on ? now + spec.headLoadMillis() * Time.MILLISECOND : Time.NEVER;
            didChange(now);
        }
    }

    @Override
    public void takeOver(Rotation old, long now) {
        willChange(now);
        spindle.takeOver(old, now);
        upToSpeedAt = spindle.rotation().steadyFrom();
        loadedAt = 0;
        readyAt = motor && disk != null ? upToSpeedAt : Time.NEVER;
        didChange(now);
    }

    /** READY rises at the second index pulse, once the spindle is up to speed. */
    private void planReady(long now) {
        Rotation rotation = spindle.rotation();
        readyAt =
                motor && disk != null ? Math.max(upToSpeedAt, rotation.startOf(rotation.turnAt(now) + 2)) : Time.NEVER;
    }

    @Override
    public void side(int next, long now) {
        if (spec.sides() == 1) {
            side = next;
        } else if (next != side) {
            willChange(now);
            side = next;
            didChange(now);
        }
    }

    /** A single-sided drive uses its only head at either level of the side select line. */
    private int getActiveHead() {
        return Math.min(side, spec.sides() - 1);
    }

    @Override
    public void step(boolean inward, long now) {
        if (disk != null && spec.pins() == StatusPins.CHANGE_UNTIL_STEP) {
            diskChanged = false;
        }
        stepCount.pulse(now, now >= nextStepAt);
        if (now >= nextStepAt) {
            // Steps may come a tenth early: the ST's clock makes a 3 ms step 2.992 ms.
            nextStepAt = now + stepNanos * 9 / 10;
            willChange(now);
            settledAt = stepNanos + settleNanos == 0 ? 0 : now + stepNanos + settleNanos;
            atInnerStop = inward && cylinder + stride > spec.lastCylinder();
            placeHead(cylinder + (inward ? stride : -stride));
            didChange(now);
        }
    }

    @Override
    public int cylinder() {
        return cylinder;
    }

    @Override
    public void placeHead(int expected) {
        cylinder = Math.clamp(expected, 0, spec.lastCylinder());
    }

    @Override
    public boolean trackZero() {
        return cylinder == 0;
    }

    @Override
    public boolean writeProtected() {
        return disk == null ? mechanism.protectedWhenEmpty() : disk.writeProtected();
    }

    @Override
    public long readyFrom() {
        return spec.pins() == StatusPins.NONE ? 0 : readyAt;
    }

    @Override
    public boolean diskChanged() {
        return diskChanged && spec.pins() != StatusPins.NONE;
    }

    @Override
    public void resetDiskChange() {
        if (disk != null && spec.pins() == StatusPins.CHANGE_UNTIL_RESET) {
            diskChanged = false;
        }
    }

    @Override
    public long readableFrom() {
        return Math.max(upToSpeedAt, Math.max(settledAt, loadedAt));
    }

    @Override
    public List<String> causes(long usedFrom, boolean failed) {
        List<String> events = new ArrayList<>();
        stepCount.addCauses(events, cylinder);
        if (usedFrom == Time.NEVER) {
            return List.copyOf(events);
        }
        addEarlyUse(events, usedFrom);
        if (side != getActiveHead() && disk != null) {
            events.add("is single-sided: side 1 was selected, and it used side 0");
        }
        if (failed && disk != null) {
            mechanism.findIncompatibility(disk, cylinder, stride > 1).ifPresent(events::add);
            if (atInnerStop) {
                events.add("cannot step beyond cylinder " + cylinder);
            }
            if (options.wobble() > 0) {
                events.add(String.format(Locale.ROOT, "has a speed wobble of %.2f%%", options.wobble() * 100));
            }
            if (options.jitter() > 0) {
                events.add("has a pulse jitter of " + options.jitter() + " ns");
            }
        }
        return List.copyOf(events);
    }

    /** Reports the delay that ends last, since that is the one that keeps the disk unreadable. */
    private void addEarlyUse(List<String> events, long usedFrom) {
        long readableAt = readableFrom();
        if (usedFrom >= readableAt || readableAt == Time.NEVER || !motor || isIdeal()) {
            return;
        }
        String early = "was used " + StepCount.millis(readableAt - usedFrom) + " ms before ";
        if (readableAt == upToSpeedAt) {
            events.add(early + "its spindle was up to speed: the spin-up time is " + StepCount.millis(spindle.spinUp())
                    + " ms");
        } else if (readableAt == settledAt) {
            events.add(early + "its head had settled: the step and settle times total "
                    + StepCount.millis(stepNanos + settleNanos) + " ms");
        } else {
            events.add(early + "its head was loaded: the head load time is " + spec.headLoadMillis() + " ms");
        }
    }

    @Override
    public Signal signal() {
        if (disk == null) {
            return mechanism.whenEmpty();
        }
        if (!motor) {
            return Signal.NONE;
        }
        int onDisk = mechanism.cylinderOn(disk, cylinder);
        Track track = onDisk == Mechanism.BETWEEN_TRACKS ? Track.BLANK : disk.track(onDisk, getActiveHead());
        int signalIndex = cylinder * 2 + getActiveHead();
        Signal signal = signals[signalIndex];
        if (signal == null
                || !signal.track().equals(track)
                || !signal.rotation().equals(spindle.rotation())) {
            signal = new Signal(
                    track,
                    spindle.rotation(),
                    mechanism.indexNanos,
                    seed * signals.length + signalIndex,
                    options.jitter());
            signals[signalIndex] = signal;
        }
        return signal;
    }

    @Override
    public void write(WriteBurst burst) {
        if (disk == null || !motor || disk.writeProtected() || loadedAt == Time.NEVER) {
            return;
        }
        // What is written before the drive is steady cannot be read back.
        long steady = isIdeal() ? burst.start() : Math.max(burst.start(), Math.min(burst.end(), readableFrom()));
        if (steady > burst.start()) {
            Span arc = part(burst, burst.start(), steady);
            mechanism.record(disk, cylinder, getActiveHead(), new Span.Weak(arc.start(), arc.end()));
        }
        if (steady < burst.end() || steady == burst.start()) {
            mechanism.record(disk, cylinder, getActiveHead(), part(burst, steady, burst.end()));
        }
    }

    private boolean isIdeal() {
        return spindle.spinUp() + stepNanos + settleNanos + spec.headLoadMillis() == 0;
    }

    private Span part(WriteBurst burst, long from, long to) {
        return new WriteBurst(from, to, burst.cells(), burst.firstCell(), burst.cellNanos(), burst.precompensation())
                .recordedAt(spindle.rotation());
    }

    private void willChange(long now) {
        if (watcher != null) {
            watcher.willChange(now);
        }
    }

    private void didChange(long now) {
        if (watcher != null) {
            watcher.didChange(now);
        }
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeByte(STATE_VERSION);
        out.writeByte(cylinder);
        out.writeBoolean(side == 1);
        out.writeBoolean(motor);
        out.writeBoolean(diskChanged);
        out.writeLong(upToSpeedAt);
        out.writeLong(readyAt);
        out.writeLong(nextStepAt);
        out.writeLong(settledAt);
        out.writeLong(loadedAt);
        spindle.save(out);
    }

    @Override
    public void load(DataInput in) throws IOException {
        int version = in.readUnsignedByte();
        if (version < 1 || version > STATE_VERSION) {
            throw new IOException("state version " + version + " is not known; expected " + STATE_VERSION);
        }
        placeHead(in.readUnsignedByte());
        side = in.readBoolean() ? 1 : 0;
        motor = in.readBoolean();
        diskChanged = in.readBoolean();
        upToSpeedAt = in.readLong();
        readyAt = in.readLong();
        nextStepAt = in.readLong();
        settledAt = version > 1 ? in.readLong() : 0;
        loadedAt = version > 1 ? in.readLong() : 0;
        spindle.load(in, version);
    }
}

package org.trackzero.fdc.wd177x.datapath;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.trackzero.api.time.Time;
import org.trackzero.fdc.wd177x.variants.Variant;

/**
 * Connects the chip's blocks, and implements the operations that affect all of them: signal changes, reset, save and
 * load. A routine of the program receives only the blocks that it uses.
 */
public final class DataPath {
    public final Variant variant;
    public final Clock clock = new Clock();
    public final Timing timing;
    public final Inputs inputs;
    public final Pins pins = new Pins();
    public final Causes causes = new Causes(this);
    public final Registers registers = new Registers(causes::byteLost);
    public final DrivePort port;
    public final Head head;
    public final Stepper stepper = new Stepper(this);
    public final ReadChannel input;
    public final MarkDetector detector;
    public final DataField dataField;
    public final WriteChannel output;
    public final Precompensation precompensation = new Precompensation(this);
    public final CommandReporter reporter;

    public DataPath(Variant variant, long hertz) {
        this.variant = variant;
        inputs = new Inputs(variant);
        timing = new Timing(variant, hertz);
        timing.applyInputs(inputs);
        port = new DrivePort(timing, inputs);
        head = new Head(this);
        input = new ReadChannel(this);
        output = new WriteChannel(this);
        reporter = new CommandReporter(this);
        detector = new MarkDetector(this);
        dataField = new DataField(this);
    }

    /** Call it between {@link #suspend} and {@link #resume}. */
    public void set(Inputs.Pin pin, boolean asserted) {
        inputs.set(pin, asserted);
        timing.applyInputs(inputs);
        output.invalidateBurst();
        stepper.show();
    }

    /** The first half of a change of signal, density or clock: the old one applies up to the current time. */
    public void suspend() {
        interruptReading();
        output.writer.send(output.getTimeAtHead());
    }

    public void resume() {
        port.refresh(clock.now);
        resumeReading();
    }

    private void interruptReading() {
        if (input.separator.isReading()) {
            dataField.interrupt();
            input.separator.interrupt(clock.now - input.delayNanos);
        }
    }

    private void resumeReading() {
        if (input.separator.isReading()) {
            input.resume();
            dataField.resume();
        }
    }

    /** Hatari and beebjit both measured that the track and data registers survive a reset. */
    public void reset() {
        output.closeGate();
        dataField.abandon();
        input.stop();
        clock.wakeAt = Time.NEVER;
        port.stopCounting();
        pins.setLevels(0);
        stepper.reset();
        head.setLoaded(false);
        head.selectSide(false);
        registers.commitPendingWrites(Time.NEVER);
        registers.dataRequest = false;
        registers.latchedStatus = 0;
        registers.typeOneStatus = false;
        registers.sector = 1;
    }

    public void save(DataOutput out) throws IOException {
        registers.commitPendingWrites(clock.now);
        interruptReading();
        try {
            writeState(out);
        } finally {
            resumeReading();
        }
    }

    private void writeState(DataOutput out) throws IOException {
        out.writeLong(clock.now);
        out.writeLong(clock.wakeAt);
        inputs.save(out);
        out.writeShort(pins.levels() & ~(Pins.EARLY | Pins.LATE));
        out.writeLong(input.delayNanos);
        out.writeLong(output.leadNanos);
        stepper.save(out);
        registers.save(out);
        port.save(out);
        input.separator.save(out);
        detector.save(out);
        dataField.save(out);
        output.writer.save(out);
    }

    /** Version 1 had no delays, and a read or write that it began continues without them. */
    public void load(DataInput in, int version) throws IOException {
        clock.now = in.readLong();
        clock.wakeAt = in.readLong();
        inputs.load(in, version);
        timing.applyInputs(inputs);
        pins.setLevels(version > 1 ? in.readUnsignedShort() : in.readUnsignedByte());
        input.delayNanos = version > 1 ? in.readLong() : 0;
        output.leadNanos = version > 1 ? in.readLong() : 0;
        stepper.load(in, version);
        registers.load(in, version);
        port.load(in, version);
        input.separator.load(in, inputs.getEncoding());
        detector.load(in, version);
        dataField.load(in);
        output.writer.load(in);
        output.invalidateBurst();
        resumeReading();
        precompensation.update();
        reporter.began(clock.now);
    }
}

package org.trackzero.fdc.wd177x.datapath;

import org.trackzero.api.controller.RequestPlan;
import org.trackzero.codec.channel.CellWriter;
import org.trackzero.fdc.wd177x.model.Commands;
import org.trackzero.fdc.wd177x.variants.Feature;
import org.trackzero.fdc.wd177x.variants.Variant;

/** The write gate and the encoder. Writing leads the program by the same time as the program lags the index pulse. */
public final class WriteChannel {
    final CellWriter writer;

    /** Fixed when the gate opens, so that a change of density cannot move time backwards. */
    long leadNanos;

    /** Until this time, the encoder's density and clock are known to be current. */
    private long burstValidUntil = Long.MIN_VALUE;

    private final Variant variant;
    private final Clock clock;
    private final Inputs inputs;
    private final Pins pins;
    private final DrivePort port;
    private final Causes causes;
    private final Precompensation precompensation;

    WriteChannel(DataPath path) {
        variant = path.variant;
        clock = path.clock;
        inputs = path.inputs;
        pins = path.pins;
        port = path.port;
        causes = path.causes;
        precompensation = path.precompensation;
        writer = new CellWriter(port);
    }

    public boolean isMfm() {
        return inputs.isMfm();
    }

    public void openGate(int command) {
        causes.beginWrite();
        leadNanos = port.indexDelay();
        writer.open(getTimeAtHead(), inputs.getEncoding(), usesPrecompensation(command));
        invalidateBurst();
        pins.raise(Pins.WRITE_GATE);
        precompensation.update();
    }

    /** Call it when the density or the clock may have changed. */
    void invalidateBurst() {
        burstValidUntil = Long.MIN_VALUE;
    }

    private boolean usesPrecompensation(int command) {
        if (!variant.has(Feature.PRECOMPENSATION)) {
            return inputs.is(Inputs.Pin.PRECOMPENSATE);
        }
        // The WD1773 has no P flag: its READY pin switches precompensation while it writes.
        return variant.has(Feature.MOTOR_CONTROL) ? !Commands.disablesPrecompensation(command) : port.ready(clock.now);
    }

    long getTimeAtHead() {
        return clock.now - leadNanos;
    }

    /** Whether the drive reports a write fault while the gate is open. */
    public boolean hasFault() {
        return inputs.is(Inputs.Pin.WRITE_FAULT) && writer.isOpen();
    }

    /** Returns the encoder, which must be given one byte before {@link #waitUntilWritten}. */
    public CellWriter beginByte() {
        if (clock.now > burstValidUntil) {
            writer.nextByte(getTimeAtHead(), inputs.getEncoding());
            burstValidUntil = writer.getBurstDeadline() + leadNanos;
        }
        return writer;
    }

    /** Sets the program's wake-up time to the end of the last byte. */
    public void waitUntilWritten() {
        clock.wakeAt = getEndTime();
    }

    /** The time at which the program detects the end of the last byte. */
    public long getEndTime() {
        return writer.end() + leadNanos;
    }

    /** Plans one request at the start of each of the next {@code byteCount} bytes, or of as many as have a known time. */
    public void planRequests(RequestPlan plan, int byteCount) {
        plan.count = Math.min(byteCount, plan.bytes.length);
        for (int index = 0; index <= plan.count; index++) {
            plan.times[index] = writer.getEndAfter(index) + leadNanos;
        }
        plan.truncate(burstValidUntil);
    }

    public void closeGate() {
        if (writer.isOpen()) {
            writer.close(getTimeAtHead());
            pins.lower(Pins.WRITE_GATE);
            precompensation.update();
            port.invalidateSignal();
        }
    }
}

package org.trackzero.fdc.wd177x.datapath;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.trackzero.api.time.Time;

/** The outputs that move the head: STEP and DIRC, or an FD1771's three phases. */
public final class Stepper {
    private static final int PHASES = 3;

    private final DataPath path;
    private boolean inward;
    private int phase;
    private long pulseEnd = Time.NEVER;

    Stepper(DataPath path) {
        this.path = path;
    }

    public boolean isInward() {
        return inward;
    }

    public void setDirection(boolean inward) {
        this.inward = inward;
        show();
    }

    /** The delay of a pulse after a change of direction. */
    public long getDirectionSetupNanos() {
        return path.timing.sheetMicros(path.variant.model().getDirectionSetupMicros());
    }

    /** The time that TEST adds to the ticks and words of a step. */
    public long getTestStepNanos() {
        return path.inputs.is(Inputs.Pin.TEST)
                ? path.timing.bits(path.variant.model().getTestStepBits())
                : 0;
    }

    /** The pulse lasts one bit. */
    public void pulse() {
        pulseEnd = path.clock.now + path.timing.bits(1);
        phase = Math.floorMod(phase + (inward ? 1 : -1), PHASES);
        show();
        path.port.cable().step(inward, path.clock.now);
    }

    public long pulseEnd() {
        return pulseEnd;
    }

    public void endPulse() {
        pulseEnd = Time.NEVER;
        show();
    }

    void reset() {
        phase = 0;
        endPulse();
    }

    void show() {
        boolean phased = path.inputs.is(Inputs.Pin.THREE_PHASE);
        path.pins.lower(Pins.PHASE_1 | Pins.PHASE_2 | Pins.PHASE_3);
        path.pins.set(Pins.PHASE_1 << phase, phased);
        path.pins.set(Pins.STEP, !phased && pulseEnd != Time.NEVER);
        path.pins.set(Pins.DIRECTION, !phased && inward);
    }

    void save(DataOutput out) throws IOException {
        out.writeBoolean(inward);
        out.writeByte(phase);
        out.writeLong(pulseEnd);
    }

    void load(DataInput in, int version) throws IOException {
        inward = version > 1 && in.readBoolean();
        phase = version > 1 ? Math.floorMod(in.readByte(), PHASES) : 0;
        pulseEnd = version > 1 ? in.readLong() : Time.NEVER;
    }
}

package org.trackzero.floppy;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.part.Part;
import org.trackzero.api.time.Time;
import org.trackzero.api.wire.Line;
import org.trackzero.subsystem.Subsystem;

/**
 * Skips whole iterations of a loop in which the guest waits for a busy chip. A skip ends before the next event, and the
 * guest runs at least one real iteration after each. It therefore meets every event at the same point of its loop as it
 * would with no skip, and only its count of iterations differs.
 */
final class FastLoader implements Part {
    /** The pseudo-address of the DRQ pin among the addresses that a guest polls. */
    static final int DRQ_ADDRESS = -1;

    private final LoopDetector loop = new LoopDetector();
    private final Backplane backplane;
    private final Ribbon ribbon;
    private final HostLines hostLines;
    private final Line drq;
    private final Line intrq;
    private final Line busy;

    // Lines count their changes from different origins after a restore, so these three are not saved.
    private long requestCount;
    private long signalChangeCount;
    private long interruptCount;

    /** Whether the last data request reached a listener, so that the guest needs no polling to answer the next. */
    private boolean interruptDriven;

    private long nextEventAt;
    private int stepsSinceEvent;

    FastLoader(Subsystem subsystem, HostLines hostLines) {
        this.hostLines = hostLines;
        backplane = subsystem.getBackplane();
        ribbon = subsystem.getRibbon();
        Controller chip = subsystem.getChips().inUse();
        drq = chip.line(Controller.Output.DATA_REQUEST);
        intrq = chip.line(Controller.Output.INTERRUPT);
        busy = chip.line(Controller.Output.BUSY);
    }

    /** Whether the guest may be waiting, so that each of its steps must be recorded. */
    boolean isChipBusy() {
        return busy.asserted();
    }

    /** Restarts loop detection. Call it for any action that a waiting loop does not perform, such as a write. */
    void restart(long now) {
        loop.restart(now);
    }

    void recordRead(int address, int outcome, long now) {
        loop.recordRead(address, outcome, now);
        stepsSinceEvent++;
        checkLines(now);
    }

    /** Records a tick whose events have run, and returns the cycles that can be skipped after it. */
    int recordTick(int cycles, HostClock clock) {
        long now = clock.now();
        loop.recordTick(cycles, now);
        checkLines(now);
        stepsSinceEvent = now >= nextEventAt ? 0 : stepsSinceEvent + 1;
        nextEventAt = Math.min(backplane.deadline().due(), ribbon.findNextPinChange(now));
        int period = loop.getPeriod(now);
        if (period == 0 || stepsSinceEvent < period || nextEventAt == Time.NEVER || !isWaiting(period)) {
            return 0;
        }
        long iterationCycles = loop.sumCycles(period);
        return (int) ((clock.getCyclesUntil(nextEventAt) - 1) / iterationCycles * iterationCycles);
    }

    /** A loop that neither polls nor can be interrupted may be a delay, after which the guest expects to be in time. */
    private boolean isWaiting(int period) {
        return busy.asserted()
                && !drq.asserted()
                && (loop.containsRead(period) || interruptDriven || backplane.hasDma());
    }

    /** A change that the guest can see ends the wait. Under DMA, it does not see the data requests. */
    private void checkLines(long now) {
        boolean requested = drq.edges() != requestCount && !backplane.hasDma();
        if (requested) {
            interruptDriven = hostLines.countListenedChanges() != interruptCount;
        }
        if (requested || countSignalChanges() != signalChangeCount) {
            loop.restart(now);
        }
        recountLines();
    }

    private long countSignalChanges() {
        return intrq.edges() + busy.edges() + hostLines.countChanges();
    }

    /** Takes the lines' present counts as the reference for the next comparison. */
    void recountLines() {
        requestCount = drq.edges();
        signalChangeCount = countSignalChanges();
        interruptCount = hostLines.countListenedChanges();
    }

    @Override
    public void save(DataOutput out) throws IOException {
        loop.save(out);
        out.writeBoolean(interruptDriven);
        out.writeLong(nextEventAt);
        out.writeInt(stepsSinceEvent);
    }

    @Override
    public void load(DataInput in) throws IOException {
        loop.load(in);
        interruptDriven = in.readBoolean();
        nextEventAt = in.readLong();
        stepsSinceEvent = in.readInt();
    }
}

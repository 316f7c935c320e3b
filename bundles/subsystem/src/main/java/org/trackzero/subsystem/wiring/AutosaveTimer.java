package org.trackzero.subsystem.wiring;

import org.trackzero.api.time.Deadline;
import org.trackzero.api.time.Time;
import org.trackzero.api.time.Timed;
import org.trackzero.api.wire.Line;

/**
 * Triggers a save as the motor stops, at intervals while it runs, and an interval after a write that needed no motor
 * line, but never under an open write gate.
 */
public final class AutosaveTimer implements Timed {
    static final long INTERVAL = 10 * Time.SECOND;

    /** Shorter than any gap between two sectors that one command writes. */
    private static final long RETRY = 100 * Time.MICROSECOND;

    private final Deadline deadline = new Deadline();
    private final Line motor;
    private final Line writeGate;
    private final Runnable save;

    public AutosaveTimer(Line motor, Line writeGate, Runnable save) {
        this.motor = motor;
        this.writeGate = writeGate;
        this.save = save;
        motor.listen((on, at) -> scheduleNextSave(at, !on));
        // An 8" spindle runs on mains power, so its board may never assert the motor line.
        writeGate.listen((open, at) -> {
            if (deadline.due() == Time.NEVER) {
                deadline.moveTo(at + INTERVAL);
            }
        });
    }

    private void scheduleNextSave(long now, boolean saveNow) {
        if (saveNow) {
            save.run();
        }
        deadline.moveTo(motor.asserted() ? now + INTERVAL : Time.NEVER);
    }

    @Override
    public Deadline deadline() {
        return deadline;
    }

    @Override
    public void runUntil(long now) {
        long due = deadline.due();
        if (due > now) {
            return;
        }
        if (writeGate.asserted()) {
            deadline.moveTo(due + RETRY);
        } else {
            scheduleNextSave(due, true);
        }
    }
}

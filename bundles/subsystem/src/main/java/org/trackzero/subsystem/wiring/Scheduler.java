package org.trackzero.subsystem.wiring;

import java.util.ArrayList;
import java.util.List;
import org.trackzero.api.time.Deadline;
import org.trackzero.api.time.Time;
import org.trackzero.api.time.Timed;
import org.trackzero.subsystem.port.RequestPlayer;

/** Runs the chips and any timers in the order of their events, behind one deadline. At one instant, the chips go first. */
public final class Scheduler implements Timed {
    private final Deadline deadline = new Deadline();
    private final List<Timed> timers = new ArrayList<>();
    private final Sockets sockets;
    private final Socket first;
    private final RequestPlayer requests;

    /** During a plan it is moved here, until the chip moves its own deadline again. */
    private final Deadline chipDeadline;

    Scheduler(Sockets sockets) {
        this.sockets = sockets;
        first = sockets.socket(0);
        requests = sockets.getRequestPlayer();
        chipDeadline = sockets.deadline();
        deadline.include(chipDeadline);
    }

    public void add(Timed timer) {
        deadline.include(timer.deadline());
        timers.add(timer);
    }

    public void remove(Timed timer) {
        deadline.exclude(timer.deadline());
        timers.remove(timer);
    }

    @Override
    public Deadline deadline() {
        return deadline;
    }

    @Override
    public void runUntil(long now) {
        long due = deadline.due();
        if (due <= now && requests.hasNextRequest() && due == chipDeadline.due()) {
            chipDeadline.moveTo(requests.getFollowingEventTime());
            requests.beginRequest();
            requests.driveLine();
        }
        if (deadline.due() <= now) {
            runEvents(now);
        }
    }

    private void runEvents(long now) {
        requests.finish();
        for (long due = deadline.due(); due <= now && due != Time.NEVER; due = deadline.due()) {
            if (chipDeadline.due() <= due) {
                // Most boards have one chip, and its events are the hot path.
                first.runUntil(due);
                if (chipDeadline.due() <= due) {
                    sockets.runDueChips(due);
                }
            } else {
                runTimer(due);
            }
        }
    }

    /** The next event of a timer or of another chip. */
    long findNextOtherEvent() {
        long next = sockets.findNextIdleChipEvent();
        for (int i = 0; i < timers.size(); i++) {
            next = Math.min(next, timers.get(i).deadline().due());
        }
        return next;
    }

    private void runTimer(long due) {
        int next = 0;
        while (timers.get(next).deadline().due() > due) {
            next++;
        }
        timers.get(next).runUntil(due);
    }
}

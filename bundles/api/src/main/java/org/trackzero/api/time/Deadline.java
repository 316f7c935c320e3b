package org.trackzero.api.time;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The instant of a device's next event. Reading it costs one field access. It is confined to the emulation thread.
 * Instants are in nanoseconds.
 */
public final class Deadline {
    private final List<Deadline> sources = new ArrayList<>(0);
    private long due = Time.NEVER;
    private @Nullable Runnable watcher;
    private @Nullable Deadline follower;

    // One source usually moves many times in a row, so the earliest of the others is kept.
    private @Nullable Deadline lastMoved;
    private long othersDue;

    /** In nanoseconds; {@link Time#NEVER} if no event is scheduled. */
    public long due() {
        return due;
    }

    /** For the device that owns this deadline. */
    public void moveTo(long instant) {
        Deadline moving = this;
        long next = instant;
        while (next != moving.due) {
            moving.due = next;
            if (moving.watcher != null) {
                moving.watcher.run();
            }
            Deadline combined = moving.follower;
            if (combined == null) {
                return;
            }
            long others = combined.findEarliestOther(moving);
            next = next < others ? next : others;
            moving = combined;
        }
    }

    /** Sets the one scheduler that is notified whenever the deadline moves. It must not call the device back. */
    public void watch(@Nullable Runnable scheduler) {
        watcher = scheduler;
    }

    /** Makes this the earliest of all the deadlines that it includes. A deadline can be included in one other. */
    public void include(Deadline source) {
        source.follower = this;
        sources.add(source);
        recompute();
    }

    public void exclude(Deadline source) {
        if (sources.remove(source)) {
            source.follower = null;
            recompute();
        }
    }

    private void recompute() {
        lastMoved = null;
        moveTo(sources.stream().mapToLong(Deadline::due).min().orElse(Time.NEVER));
    }

    private long findEarliestOther(Deadline source) {
        if (source != lastMoved) {
            lastMoved = source;
            othersDue = Time.NEVER;
            for (int i = 0; i < sources.size(); i++) {
                othersDue = sources.get(i) == source ? othersDue : Math.min(othersDue, sources.get(i).due);
            }
        }
        return othersDue;
    }
}

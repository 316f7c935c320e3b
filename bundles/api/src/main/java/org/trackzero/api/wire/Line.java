package org.trackzero.api.wire;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A wire with one driver. True means asserted, whatever the pin's polarity. Reading it costs one field access. It is
 * confined to the emulation thread. Instants are in nanoseconds.
 */
public final class Line {
    private List<LineListener> listeners = List.of();

    /**
     * All the listeners combined into one. There is seldom more than one, and a loop would cost as much as the call.
     */
    private LineListener combinedListener = combineListeners(listeners);

    // A gate of one or two inputs only forwards a level, so it needs neither a call nor ordered delivery.
    private @Nullable WiredOr gate;
    private @Nullable Line gateOutput;
    private @Nullable Line gatePartner;

    /** Whether a change must go through {@link #notifyListeners}. */
    private boolean needsNotification;

    private boolean listenersTakeRuns = true;

    /** The number of level changes, which is odd while the line is asserted. */
    private long changes;

    private long changedAt;
    private int pendingNotificationCount;
    private @Nullable Consumer<Throwable> faultWatcher;

    public boolean asserted() {
        return (changes & 1) != 0;
    }

    /** The number of times that the line has been asserted. */
    public long edges() {
        return (changes + 1) >> 1;
    }

    /** For the line's driver. {@code at} is the instant in nanoseconds. */
    public void set(boolean level, long at) {
        // Most changes end at the second line, and a loop would cost as much as their work.
        Line next = change(level, at, this);
        next = next == null ? null : next.change(level, at, this);
        while (next != null) {
            next = next.change(level, at, this);
        }
    }

    /** Changes this line, and returns the line that must follow it, if any. */
    private @Nullable Line change(boolean level, long at, Line origin) {
        if (asserted() == level) {
            return null;
        }
        changes++;
        if (needsNotification) {
            notifyListeners(level, at, origin);
            return null;
        }
        return level || gatePartner == null || !gatePartner.asserted() ? gateOutput : null;
    }

    /** For the line's driver: the line that this one drives, if forwarding its level is all that it does; otherwise this line. */
    public Line skipIfOnlyForwarding() {
        return gateOutput == null || gatePartner != null || needsNotification ? this : gateOutput;
    }

    /** Whether {@link #countPulses} would hide nothing from a listener, here or on the lines that this one drives. */
    public boolean canCountPulses() {
        return listenersTakeRuns
                && pendingNotificationCount == 0
                && (gateOutput == null || gateOutput.canCountPulses());
    }

    /**
     * For the line's driver: adds {@code count} pulses to {@link #edges}, without notifying any listener. An asserted
     * line masks them.
     */
    public void countPulses(int count) {
        for (Line line = this; line != null && !line.asserted(); line = line.gateOutput) {
            line.changes += 2L * count;
        }
    }

    /** Reports the fault to each line that the change propagated through, up to the one whose listener threw. */
    private void reportFault(Line last, Throwable fault) {
        if (faultWatcher != null) {
            faultWatcher.accept(fault);
        }
        if (this != last && gateOutput != null) {
            gateOutput.reportFault(last, fault);
        }
    }

    /**
     * Sets the single handler for exceptions from listeners, on this line or on one that it drives through a
     * {@link WiredOr}. The exception then propagates to the caller that set the line, which is not at fault.
     */
    public void onListenerFault(Consumer<Throwable> watcher) {
        faultWatcher = watcher;
    }

    /**
     * A listener may respond to an edge by reverting it, as a DMA chip does. Every listener must still receive the
     * changes in order.
     */
    private void notifyListeners(boolean first, long at, Line origin) {
        changedAt = at;
        if (pendingNotificationCount++ > 0) {
            return;
        }
        try {
            for (boolean level = first; pendingNotificationCount > 0; pendingNotificationCount--, level = !level) {
                long instant = changedAt;
                if (gate != null) {
                    gate.changed(level, instant);
                }
                combinedListener.changed(level, instant);
            }
        } catch (RuntimeException | Error e) {
            origin.reportFault(this, e);
            throw e;
        } finally {
            pendingNotificationCount = 0;
        }
    }

    /**
     * Suppresses notifications while the parts that drive the line are replaced. Call the result with an instant to
     * resume them: the listeners are then notified only if the final level differs. No listener may be running.
     */
    public LongConsumer hold() {
        long before = changes;
        pendingNotificationCount = 1;
        needsNotification = true;
        return at -> {
            boolean after = asserted();
            changes = before;
            pendingNotificationCount = 0;
            needsNotification = !listeners.isEmpty();
            set(after, at);
        };
    }

    /** Whether a change of level reaches any listener. */
    public boolean hasListeners() {
        return gate != null || !listeners.isEmpty();
    }

    /** Adds a listener, which receives only later changes. */
    public void listen(LineListener listener) {
        if (gate == null && listener instanceof WiredOr plain && plain.inputs.size() <= 2) {
            gate = plain;
            gateOutput = plain.output;
            gatePartner = plain.inputs.stream()
                    .filter(input -> input != this)
                    .findAny()
                    .orElse(null);
        } else {
            setListeners(Stream.concat(listeners.stream(), Stream.of(listener)));
        }
    }

    public void unlisten(LineListener listener) {
        if (listener.equals(gate)) {
            gate = null;
            gateOutput = null;
        }
        setListeners(listeners.stream().filter(other -> !other.equals(listener)));
    }

    private void setListeners(Stream<LineListener> all) {
        listeners = all.toList();
        combinedListener = listeners.size() == 1 ? listeners.get(0) : combineListeners(listeners);
        needsNotification = !listeners.isEmpty() || pendingNotificationCount > 0;
        listenersTakeRuns = listeners.stream().allMatch(LineListener::takesRuns);
    }

    private static LineListener combineListeners(List<LineListener> all) {
        return (level, at) -> {
            for (int i = 0; i < all.size(); i++) {
                all.get(i).changed(level, at);
            }
        };
    }
}

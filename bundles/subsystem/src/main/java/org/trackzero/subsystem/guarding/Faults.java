package org.trackzero.subsystem.guarding;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.text.PlainText;
import org.trackzero.subsystem.port.ChangeQueue;

/**
 * Attributes each exception to a part or a listener, and reports the parts that fail. The guards around the parts catch
 * everything, which has no cost unless an exception is thrown. An exception is attributed to the part unless a listener
 * is known to have thrown it.
 */
public final class Faults {
    private final Consumer<String> warnings;
    private final ChangeQueue changes;
    private LongSupplier clock = () -> 0;
    private Runnable rewire = () -> {};
    private volatile @Nullable String first;

    private @Nullable Throwable fromListener;
    private long fromListenerAt;

    public Faults(Consumer<String> warnings, ChangeQueue changes) {
        this.warnings = warnings;
        this.changes = changes;
    }

    /**
     * Sets the subsystem's clock, and the callback that schedules the removal of a failed part before the next event.
     */
    public void connect(LongSupplier time, Runnable queueRewiring) {
        clock = time;
        rewire = queueRewiring;
    }

    /**
     * Records an exception from a listener or a watcher, before it propagates through the part that caused the event.
     * The JVM may reuse one exception object, so the record is valid only for this instant and this event.
     */
    public void listenerThrew(Throwable fault) {
        if (fromListener == null) {
            changes.post(() -> fromListener = null);
        }
        fromListener = fault;
        fromListenerAt = clock.getAsLong();
    }

    /** Rethrows {@code fault} if it only propagated through the guarded part. */
    @SuppressWarnings("ReferenceEquality")
    public void rethrowUnlessOwn(Throwable fault) {
        if (fault instanceof OutOfMemoryError || (fault == fromListener && clock.getAsLong() == fromListenerAt)) {
            throw rethrow(fault);
        }
    }

    /** Throws {@code fault} if it is an {@link Error}, and otherwise returns it for the caller to throw. */
    public static RuntimeException rethrow(Throwable fault) {
        if (fault instanceof Error error) {
            throw error;
        }
        return (RuntimeException) fault;
    }

    /** Reports the failed part, and schedules its removal before the next event. */
    public void unplug(String part, Throwable fault) {
        String message = part + " failed and has been disconnected: " + fault;
        record(message);
        warn(message);
        rewire.run();
    }

    /** Records a fault that has been reported to the user. Any thread may call it. */
    public synchronized void record(String message) {
        first = first == null ? message : first;
    }

    public Optional<String> first() {
        return Optional.ofNullable(first);
    }

    public void warn(String message) {
        warnings.accept(PlainText.of(message));
    }
}

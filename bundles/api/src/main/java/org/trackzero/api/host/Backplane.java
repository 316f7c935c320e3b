package org.trackzero.api.host;

import org.osgi.annotation.versioning.ProviderType;
import org.trackzero.api.bus.BusDevice;
import org.trackzero.api.time.Timed;
import org.trackzero.api.wire.ActivityListener;
import org.trackzero.api.wire.ByteRuns;
import org.trackzero.api.wire.Line;

/**
 * The floppy subsystem as a host sees it: one timed device on its bus, which stays the same when parts are replaced. An
 * address that no board decodes returns {@code Access.UNANSWERED}. Every method but {@link #hasChanges} is confined to
 * the emulation thread.
 */
@ProviderType
public interface Backplane extends BusDevice, Timed, ByteRuns {
    /** The line between host and adapter with a name that the host's model declares. Always the same object. */
    Line line(String name);

    /** Whether other threads have queued changes. It costs one volatile read, and any thread may call it. */
    boolean hasChanges();

    /** Applies the queued changes. A host that {@link Host#runsItself} calls it between instructions. */
    void applyChanges();

    /**
     * Whether a part's bundle is being updated. {@link #applyChanges} does not wait for that on a host that
     * {@link Host#runsItself}, so such a host should not advance its time meanwhile. If it does, the old part keeps
     * working.
     */
    default boolean isSuspended() {
        return false;
    }

    /**
     * Sets the callback that wakes a paused host when a change is queued. It is called on the queuing thread and must
     * not block.
     */
    void onChangeQueued(Runnable wake);

    /**
     * Adds a listener for motor, steps and activity. A host may call it during its construction. With no listener,
     * these events cost nothing.
     */
    void listen(ActivityListener listener);

    void unlisten(ActivityListener listener);
}

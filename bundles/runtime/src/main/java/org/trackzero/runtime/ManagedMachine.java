package org.trackzero.runtime;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;
import org.trackzero.api.part.BadInputException;
import org.trackzero.machine.Machine;
import org.trackzero.scenario.Surroundings;

/**
 * One factory configuration and its machine. Any thread may use it, except the one on which Configuration Admin
 * delivers events.
 */
@ProviderType
public interface ManagedMachine extends AutoCloseable {
    /** The configuration's name, or the generated end of its PID if it has none. */
    String name();

    /**
     * The current machine. It is closed when the host's bundle stops, and replaced when that starts again.
     *
     * @throws BadInputException while it cannot be wired; the message states which part is missing and which names
     *     exist
     */
    Machine machine();

    /**
     * Changes one key of the configuration, and returns when the machine has applied the change. A path is relative to
     * the working directory.
     *
     * @throws BadInputException if it cannot be done; the configuration is then unchanged
     */
    void set(String key, String value);

    /**
     * For a {@code Player} on this machine: {@code set} goes through the configuration, {@code bundle} through the
     * framework. It needs the scenario bundle, which the rest does not.
     */
    Surroundings surroundings();

    /**
     * One message for each disk that has been saved to a rescue file since the last call. Call it after {@link #close}
     * too.
     */
    List<String> takeSaveFailures();

    /**
     * Sets the one watcher that runs, on any thread, whenever {@link #takeSaveFailures} has a new message. A machine
     * that {@link Machines} did not start has one that logs them.
     */
    void onSaveFailure(Runnable watcher);

    /** Stops the machine, waits until its disks are saved, and deletes the configuration, unless that is a user's file. */
    @Override
    void close();
}

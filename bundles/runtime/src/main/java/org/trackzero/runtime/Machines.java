package org.trackzero.runtime;

import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;
import org.trackzero.api.part.BadInputException;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.MachineSpec;

/**
 * The service that gathers every {@code ModelProvider} service and starts machines. Any thread may use it, except the
 * one on which Configuration Admin delivers events.
 *
 * <p>A container needs no call to this service: any factory configuration of {@link #FACTORY_PID}, with machine keys as
 * its properties, becomes a {@link ManagedMachine} service, and a {@code Machine} service while it is wired.
 */
@ProviderType
public interface Machines {
    String FACTORY_PID = "org.trackzero.machine";

    /** The models that running bundles publish. It is updated as bundles start and stop. */
    Catalog catalog();

    /**
     * Creates a factory configuration, and waits until its machine is wired.
     *
     * @param warnings receives the machine's messages for the user, on any thread
     * @throws BadInputException if it cannot be wired; no configuration then remains
     */
    ManagedMachine start(MachineSpec spec, Consumer<String> warnings);

    /** As {@link #start}, but no image file ever changes. */
    ManagedMachine startWithScratchDisks(MachineSpec spec, Consumer<String> warnings);
}

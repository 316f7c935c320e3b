package org.trackzero.runtime.impl;

import java.util.Dictionary;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineSpec;

/** A wired machine in the service registry. Its properties are its keys and its configuration's PID. */
final class PublishedMachine {
    private final Machine machine;
    private final String pid;
    private final ServiceRegistration<Machine> registration;
    private volatile MachineSpec publishedSpec;

    PublishedMachine(BundleContext context, Machine machine, String pid) {
        this.machine = machine;
        this.pid = pid;
        publishedSpec = machine.spec();
        registration = context.registerService(Machine.class, machine, createProperties());
    }

    Machine machine() {
        return machine;
    }

    /** Queues a change for the machine's owner. The service's properties are updated after it is applied. */
    CompletableFuture<?> reconfigure(MachineSpec spec) {
        return machine.reconfigure(spec).thenRun(this::republish);
    }

    /** Publishes the machine's current keys, and returns the previously published ones. */
    MachineSpec republish() {
        MachineSpec before = publishedSpec;
        publishedSpec = machine.spec();
        registration.setProperties(createProperties());
        return before;
    }

    /** Unregisters the service first, so that its users release the machine before it stops. */
    void close() {
        try {
            registration.unregister();
        } finally {
            machine.close();
        }
    }

    private Dictionary<String, Object> createProperties() {
        Map<String, Object> properties = new HashMap<>(publishedSpec.keys());
        properties.put(Constants.SERVICE_PID, pid);
        return FrameworkUtil.asDictionary(properties);
    }
}

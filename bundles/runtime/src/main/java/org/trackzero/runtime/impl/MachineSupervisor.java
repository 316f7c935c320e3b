package org.trackzero.runtime.impl;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.trackzero.api.host.HostModel;
import org.trackzero.api.part.BadInputException;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineSpec;

/**
 * Keeps one machine consistent with a configuration: starts it once its parts are available, reconfigures it where
 * possible, and closes it when its host is removed. Thread-safe.
 */
final class MachineSupervisor {
    private static final CompletableFuture<?> DONE = CompletableFuture.completedFuture(null);

    /** The configuration's properties, and whether the running machine has them. */
    private record DesiredState(Map<String, Object> properties, boolean applied) {}

    private final BundleContext context;
    private final Catalog catalog;
    private final String pid;
    private final Function<MachineSpec, Machine> starter;
    private final ConfigurationKeys keys;
    private final Queue<String> saveFailures = new ConcurrentLinkedQueue<>();
    private final AtomicReference<DesiredState> desired;
    private volatile boolean closed;
    private volatile @Nullable PublishedMachine published;
    private volatile String absenceReason = "the machine has not started";

    MachineSupervisor(
            BundleContext context,
            Catalog catalog,
            String pid,
            Map<String, Object> properties,
            Function<MachineSpec, Machine> starter) {
        desired = new AtomicReference<>(new DesiredState(properties, false));
        this.context = context;
        this.catalog = catalog;
        this.pid = pid;
        this.starter = starter;
        keys = new ConfigurationKeys(catalog);
    }

    Machine machine() {
        return requirePublished().machine();
    }

    private PublishedMachine requirePublished() {
        PublishedMachine present = published;
        if (present == null) {
            if (!closed) {
                // The reason may have changed with no change in the catalog, as when a component has been added but is
                // unsatisfied.
                keys.read(getDesiredState().properties).check(catalog);
            }
            throw new BadInputException(absenceReason);
        }
        return present;
    }

    /** Sets the properties that {@link #reconcile} applies. It never blocks. */
    void setDesiredState(Map<String, Object> properties) {
        desired.set(new DesiredState(properties, false));
    }

    /** The same, for properties that only record changes that the machine has already applied. */
    void recordAppliedState(Map<String, Object> properties) {
        desired.updateAndGet(before -> new DesiredState(properties, before.applied));
    }

    /** As {@link PublishedMachine#republish}. */
    MachineSpec republish() {
        return requirePublished().republish();
    }

    /**
     * Starts, reconfigures or stops the machine to match the configuration and the catalog.
     *
     * @return completes when the machine's owner has applied the change
     * @throws BadInputException if the machine cannot be wired; one that was running and still has its host keeps
     *     running
     */
    synchronized CompletableFuture<?> reconcile() {
        if (closed) {
            return DONE;
        }
        if (published != null && isHostRemoved(published.machine())) {
            stopMachine();
        }
        DesiredState next = getDesiredState();
        // It has no effect if newer properties were set meanwhile. After a failure, the missing parts may still be
        // added.
        Runnable markApplied = () -> desired.compareAndSet(next, new DesiredState(next.properties, true));
        PublishedMachine present = published;
        if (present != null && next.applied) {
            return DONE;
        }
        try {
            MachineSpec spec = keys.read(next.properties);
            if (present != null && !present.machine().needsRestartFor(spec)) {
                return present.reconfigure(spec).thenRun(markApplied);
            }
            spec.check(catalog);
            stopMachine();
            published = new PublishedMachine(context, starter.apply(spec), pid);
            markApplied.run();
            return DONE;
        } catch (BadInputException e) {
            absenceReason = Objects.requireNonNull(e.getMessage());
            throw e;
        }
    }

    private DesiredState getDesiredState() {
        return Objects.requireNonNull(desired.get());
    }

    private boolean isHostRemoved(Machine machine) {
        HostModel host = machine.hostModel();
        return !catalog.find(HostModel.class, host.name()).equals(Optional.of(host));
    }

    /** Stops the machine permanently, and waits until its disks are saved. */
    synchronized void close() {
        closed = true;
        stopMachine();
    }

    private void stopMachine() {
        PublishedMachine old = published;
        if (old != null) {
            absenceReason = "the machine has stopped";
            published = null;
            try {
                old.close();
            } finally {
                saveFailures.addAll(old.machine().disks().takeFailures());
            }
        }
    }

    List<String> takeSaveFailures() {
        List<String> taken = new ArrayList<>();
        for (String failure = saveFailures.poll(); failure != null; failure = saveFailures.poll()) {
            taken.add(failure);
        }
        PublishedMachine present = published;
        if (present != null) {
            taken.addAll(present.machine().disks().takeFailures());
        }
        return taken;
    }
}

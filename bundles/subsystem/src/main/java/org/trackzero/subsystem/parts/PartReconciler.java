package org.trackzero.subsystem.parts;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.trackzero.subsystem.catalog.ModelIndex;
import org.trackzero.subsystem.catalog.ModelKind;
import org.trackzero.subsystem.disks.DiskSlots;
import org.trackzero.subsystem.port.ChangeQueue;
import org.trackzero.subsystem.port.PartConfiguration;
import org.trackzero.subsystem.port.PartSpec;
import org.trackzero.subsystem.wiring.Circuit;

/**
 * Keeps the fitted parts consistent with the configuration and the available models. Every replacement goes through
 * here. A part whose model is unavailable is omitted.
 */
public final class PartReconciler {
    private final AtomicBoolean requested = new AtomicBoolean();
    private final Circuit circuit;
    private final PartBindings bindings;
    private final PartUpdates updates;
    private final DiskSlots disks;
    private final UsedFormats formats;
    private final Supplier<ModelIndex> models;
    private final ChangeQueue changes;
    private volatile PartConfiguration configuration = PartConfiguration.EMPTY;
    private volatile long releasedRemovalCount;
    private long suspendedUntil;
    private boolean graceCheckDeferred;

    public PartReconciler(
            Circuit circuit,
            PartBindings bindings,
            DiskSlots disks,
            UsedFormats formats,
            Supplier<ModelIndex> models,
            ChangeQueue changes) {
        this.circuit = circuit;
        this.bindings = bindings;
        this.disks = disks;
        this.formats = formats;
        this.models = models;
        this.changes = changes;
        updates = new PartUpdates(circuit, bindings);
    }

    public PartConfiguration getConfiguration() {
        return configuration;
    }

    /** Changes the configuration, and fits nothing yet. Any thread may call it. */
    public synchronized void updateConfiguration(UnaryOperator<PartConfiguration> update) {
        configuration = update.apply(configuration);
    }

    /** Schedules a reconciliation before the next event. Any thread may call it. */
    public void request() {
        if (!requested.getAndSet(true)) {
            changes.post(this::reconcileIfRequested);
        }
        circuit.host().signalWaiters();
    }

    public boolean isRequested() {
        return requested.get();
    }

    public void reconcileIfRequested() {
        if (requested.getAndSet(false)) {
            reconcile();
        }
    }

    /** Fits what the configuration requests. While a model is being updated, it blocks or suspends, as the host prefers. */
    public void reconcile() {
        while (true) {
            ModelIndex index = models.get();
            long graceNanos = reconcileOnce(index);
            if (graceNanos == 0 || !circuit.host().blocksDuringUpdates()) {
                setSuspension(graceNanos);
                return;
            }
            if (!circuit.host().awaitCondition(() -> !models.get().equals(index), graceNanos)) {
                return;
            }
        }
    }

    private void setSuspension(long graceNanos) {
        circuit.backplane().setSuspended(graceNanos > 0);
        suspendedUntil = System.nanoTime() + graceNanos;
        deferGraceCheck();
    }

    /** No event announces the end of a grace period, so the queue stays pending until then. */
    private void deferGraceCheck() {
        if (circuit.backplane().isSuspended() && !graceCheckDeferred) {
            graceCheckDeferred = true;
            changes.defer(this::checkGrace);
        }
    }

    private void checkGrace() {
        graceCheckDeferred = false;
        if (circuit.backplane().isSuspended() && System.nanoTime() - suspendedUntil >= 0) {
            reconcile();
        }
        deferGraceCheck();
    }

    /** Applies the changes that are possible now, and returns the nanoseconds of real time to suspend the emulation. */
    public long reconcileOnce(ModelIndex index) {
        circuit.catchUp();
        PartConfiguration current = configuration;
        long graceNanos = circuit.host().blocksDuringUpdates() ? 0 : updates.getGraceOfFittedParts(current, index);
        if (graceNanos == 0) {
            graceNanos = replaceParts(current, index);
        }
        if (index.removals() != releasedRemovalCount) {
            if (formats.forgetRemoved()) {
                disks.detachFromFormats();
            }
            releasedRemovalCount = index.removals();
            circuit.host().signalWaiters();
        }
        // A save must find its format, so the emulation is also suspended while a format is updated.
        return disks.hasFiles() ? Math.max(graceNanos, index.graceLeft(ModelKind.FORMAT)) : graceNanos;
    }

    private long replaceParts(PartConfiguration current, ModelIndex index) {
        long graceNanos = updates.parkUpdatedParts(current, index);
        if (graceNanos == 0) {
            updates.resume(current, index);
        }
        for (PartBinding binding : bindings.all()) {
            Optional<PartSpec> spec = binding.findRequestedSpec(current, index);
            // New parts wait for the end of the grace period, but a part whose model is permanently removed releases
            // its bundle now.
            if (graceNanos == 0 || (binding.parked().isEmpty() && spec.isEmpty())) {
                binding.reconcileWith(spec.orElse(null));
            }
        }
        disks.setImageOptions(bindings.getPreferredFormats(), !bindings.hasFourMarkChip());
        return graceNanos;
    }

    /** The {@link ModelIndex#removals} up to which the subsystem has reacted. Any thread may call it. */
    public long getReleasedRemovalCount() {
        return releasedRemovalCount;
    }
}

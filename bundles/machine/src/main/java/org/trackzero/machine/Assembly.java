package org.trackzero.machine;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.adapter.Driver;
import org.trackzero.api.bus.Memory;
import org.trackzero.api.host.HostModel;
import org.trackzero.api.time.Time;
import org.trackzero.machine.host.FittedHost;
import org.trackzero.machine.keys.Fit;
import org.trackzero.machine.keys.Key;
import org.trackzero.machine.keys.Keys;
import org.trackzero.machine.threads.ConditionWaiter;
import org.trackzero.machine.threads.HostThreadExecutor;
import org.trackzero.machine.threads.LockingExecutor;
import org.trackzero.machine.threads.MachineExecutor;
import org.trackzero.machine.threads.WorkQueue;
import org.trackzero.media.DiskFiles;
import org.trackzero.media.FileLocation;
import org.trackzero.media.FileStorage;
import org.trackzero.media.storage.Location;
import org.trackzero.subsystem.Subsystem;
import org.trackzero.subsystem.disks.DiskSlots;
import org.trackzero.subsystem.port.HostPort;

/** Connects a subsystem to a host, selects their thread model, and disconnects them when the machine stops. */
final class Assembly implements HostPort {
    /** The timeout of a thread that removes a model and waits for the emulation thread. */
    private static final long RELEASE_TIMEOUT_NANOS = Time.SECOND;

    final Catalog catalog;
    final Subsystem subsystem;
    final FittedHost host;
    final Disks disks;
    final WorkQueue changes;
    final LockingExecutor lockingExecutor;
    private final HostThreadExecutor hostThreadExecutor;
    private final ConditionWaiter waiter = new ConditionWaiter();

    /** Creates the host. No other part is connected yet. */
    Assembly(Keys keys, Catalog catalog, Consumer<String> warnings, boolean allScratch) {
        this.catalog = catalog;
        HostModel model =
                catalog.require(HostModel.class, "host", keys.get("host").orElseThrow());
        subsystem = new Subsystem(
                this,
                catalog,
                List.of(),
                loader -> Optional.of(new FileStorage(new DiskFiles(loader))),
                allScratch ? DiskSlots.Policy.KEEP_NONE : DiskSlots.Policy.KEEP_FILES,
                warnings);
        disks = new Disks(subsystem);
        changes = new WorkQueue(subsystem.getChanges(), MachineClosedException::new);
        lockingExecutor = new LockingExecutor(changes);
        hostThreadExecutor = new HostThreadExecutor(changes, model.name());
        subsystem.getBackplane().enableAutomaticPlans();
        // A snapshot holds the level of every line, whether or not a part has requested it.
        model.inputLines().forEach(subsystem.getBackplane()::line);
        model.outputLines().forEach(subsystem.getBackplane()::line);
        host = new FittedHost(model, keys, subsystem.getBackplane());
    }

    MachineExecutor getExecutor() {
        return host.part().runsItself() ? hostThreadExecutor : lockingExecutor;
    }

    @Override
    public long now() {
        return host.part().now();
    }

    @Override
    public Memory getMemory() {
        return host.part().memory();
    }

    @Override
    public Optional<String> findMismatch(AdapterModel board) {
        return Fit.findIncompatibility(board, host.model());
    }

    @Override
    public Optional<Driver> createDriver(AdapterModel board) {
        return Optional.of(board.driver(host.part().bus(), host.part().memory()));
    }

    /** A host that runs itself may share its thread with other machines. */
    @Override
    public boolean blocksDuringUpdates() {
        return !host.part().runsItself();
    }

    @Override
    public boolean awaitCondition(BooleanSupplier condition, long timeoutNanos) {
        waiter.await(() -> condition.getAsBoolean() || changes.isClosed(), timeoutNanos);
        return !changes.isClosed();
    }

    @Override
    public void signalWaiters() {
        waiter.signalAll();
    }

    /** Connects the parts, inserts the disks and starts the host. If that fails, nothing is left open. */
    void start(Keys keys) {
        try {
            // No other thread may treat the machine as idle, and rewire it, before it is complete.
            lockingExecutor.runEvenIfBusy(() -> {
                catalog.addMachine(this);
                subsystem.start(keys.toPartConfiguration());
                insertDisks(keys, key -> keys.get(key.name()).isPresent());
            });
            if (host.part().runsItself()) {
                hostThreadExecutor.identifyHostThread();
            }
            host.start();
        } catch (RuntimeException | Error e) {
            catalog.removeMachine(this);
            subsystem.close();
            throw e;
        }
    }

    /** Inserts the disks that the selected keys name. If an image cannot be opened, no slot changes. */
    void insertDisks(Keys keys, Predicate<Key> filter) {
        Map<Integer, Optional<Location>> images = new TreeMap<>();
        Key.of(Key.Subject.DISK).stream()
                .filter(filter)
                .forEach(key ->
                        images.put(key.number(), keys.get(key.name()).map(path -> new FileLocation(Path.of(path)))));
        subsystem.getDisks().insertFiles(images);
        subsystem.loadDisks();
    }

    /**
     * Returns when the machine has no reference to a removed model, or after a timeout of one second. Any thread may
     * call it.
     */
    void awaitModelRelease() {
        long removalCount = catalog.getIndex().removals();
        BooleanSupplier released = () -> subsystem.hasReleased(removalCount) || changes.isClosed();
        if (!released.getAsBoolean()) {
            getExecutor().runWhenFree(() -> {
                if (!released.getAsBoolean()) {
                    subsystem.releaseRemovedModels();
                }
            });
            waiter.await(released, RELEASE_TIMEOUT_NANOS);
        }
    }

    void close() {
        try {
            if (changes.close()) {
                catalog.removeMachine(this);
                signalWaiters();
                host.part().stop();
            }
        } finally {
            // A second caller also waits here, because neither may return while the first is still saving.
            lockingExecutor.runEvenIfBusy(this::saveAndEject);
        }
    }

    private void saveAndEject() {
        try {
            changes.drain();
        } finally {
            subsystem.close();
        }
        subsystem.unloadDrives();
        disks.awaitSaves();
    }
}

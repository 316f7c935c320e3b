package org.trackzero.machine;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.trackzero.api.adapter.Adapter;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.adapter.Chips;
import org.trackzero.api.adapter.Driver;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.CommandLog;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.host.Host;
import org.trackzero.api.host.HostModel;
import org.trackzero.api.part.BadInputException;
import org.trackzero.machine.keys.Key;
import org.trackzero.machine.keys.KnownKeys;
import org.trackzero.machine.snapshots.Snapshots;
import org.trackzero.machine.threads.LockingExecutor;
import org.trackzero.subsystem.Subsystem;
import org.trackzero.subsystem.port.FittedAdapter;
import org.trackzero.subsystem.port.RegisterWatcher;
import org.trackzero.subsystem.text.Names;

/**
 * A host with its floppy subsystem, kept consistent with a spec and a catalog.
 *
 * <p>A machine is passive, and one thread at a time runs it. Any thread may use {@link #spec}, {@link #call},
 * {@link #submit}, {@link #reconfigure} and {@link #close}; all else is for the thread that runs it. Where threads
 * share a machine, each does its work inside {@link #call}.
 */
public final class Machine implements AutoCloseable {
    private final Assembly parts;
    private final KeyChanges keys;
    private final SpeedThrottle throttle;

    // Cached, because guests access these between any two events.
    private final Host host;
    private final Subsystem subsystem;
    private final Controller controller;
    private final LockingExecutor lockingExecutor;

    private Machine(MachineSpec spec, Catalog catalog, Consumer<String> warnings, boolean allScratch) {
        spec.check(catalog);
        parts = new Assembly(spec.parsed(), catalog, warnings, allScratch);
        keys = new KeyChanges(parts, spec);
        host = parts.host.part();
        subsystem = parts.subsystem;
        controller = subsystem.getChips().inUse();
        lockingExecutor = parts.lockingExecutor;
        throttle = new SpeedThrottle(parts, warnings);
        parts.start(spec.parsed());
    }

    /**
     * Wires a machine at time zero and inserts its disks.
     *
     * @param warnings receives messages for the user, on any thread
     * @throws BadInputException if a part is missing or is incompatible, the host cannot be created, or a disk cannot
     *     be opened
     */
    public static Machine start(MachineSpec spec, Catalog catalog, Consumer<String> warnings) {
        return new Machine(spec, catalog, warnings, false);
    }

    /** As {@link #start}, but every disk is scratch: no image file ever changes. */
    public static Machine startWithScratchDisks(MachineSpec spec, Catalog catalog, Consumer<String> warnings) {
        return new Machine(spec, catalog, warnings, true);
    }

    public MachineSpec spec() {
        return keys.spec();
    }

    public Catalog catalog() {
        return parts.catalog;
    }

    /** Returns the throttle, which synchronizes emulated time with real time. Any thread may call it. */
    public SpeedThrottle throttle() {
        return throttle;
    }

    public HostModel hostModel() {
        return parts.host.model();
    }

    public Host host() {
        return host;
    }

    /** Returns the subsystem's interface to the host. Its deadline is the instant of the next event of any part. */
    public Backplane backplane() {
        return subsystem.getBackplane();
    }

    /** The registers and pins of the chip in use, which stay the same when the chip is replaced. */
    public Controller controller() {
        return controller;
    }

    /** The model of the chip that {@link #controller} reaches; empty while there is none. */
    public Optional<ControllerModel> controllerModel() {
        return subsystem.getChipModel();
    }

    /** Each socket's chip, as the adapter accesses them. A socket that the adapter lacks is empty. */
    public Chips chips() {
        return subsystem.getChips();
    }

    public Ribbon ribbon() {
        return subsystem.getRibbon();
    }

    public Disks disks() {
        return parts.disks;
    }

    /** Returns the board; empty while none is connected. */
    public Optional<Adapter> adapter() {
        return subsystem.getAdapter().map(FittedAdapter::part);
    }

    public Optional<AdapterModel> adapterModel() {
        return subsystem.getAdapter().map(FittedAdapter::model);
    }

    /** Returns the board's driver. Call it again after {@link #applyChanges}, which may have replaced it. */
    public Optional<Driver> driver() {
        return subsystem.getAdapter().flatMap(FittedAdapter::driver);
    }

    /** A register's logical value, with no side effect; {@link Controller#OPEN_BUS} if there is no chip. */
    public int peek(int register) {
        return controller.peek(register, host.now()) ^ (controller.invertedBus() ? 0xFF : 0);
    }

    /** Adds a log that receives a description of each command, and that stays attached when the chip is replaced. */
    public void addLog(CommandLog log) {
        subsystem.addLog(log);
    }

    public void removeLog(CommandLog log) {
        subsystem.removeLog(log);
    }

    public void watch(RegisterWatcher watcher) {
        subsystem.addWatcher(watcher);
    }

    public void unwatch(RegisterWatcher watcher) {
        subsystem.removeWatcher(watcher);
    }

    /**
     * A key's present value, or {@code none} while its part is absent.
     *
     * @throws BadInputException if there is no such key
     */
    public String value(String key) {
        Key known = Key.parse(key);
        Optional<String> value = keys.value(known);
        if (value.isEmpty()
                && known.isSetting()
                && !MachineKeys.all(catalog()).contains(known.name())
                && !spec().keys().containsKey(known.name())) {
            throw new BadInputException(Names.unknownAmongMany("machine key", key, MachineKeys.all(catalog())));
        }
        return value.orElse(MachineKeys.NONE);
    }

    /**
     * Whether a key's present {@link #value} equals {@code value}, which for a setting may be in any accepted notation.
     *
     * @throws BadInputException if there is no such key
     */
    public boolean hasValue(String key, String value) {
        return new KnownKeys(catalog().getIndex()).isSameValue(Key.parse(key), value(key), value);
    }

    /**
     * Changes one key immediately. A path is relative to the working directory. A {@code disk.N} key inserts that image
     * again, or empties the slot, even if the key had that value already. A new model for a part unsets the settings
     * and sockets that it lacks.
     *
     * @throws BadInputException if the change is invalid; nothing has then changed
     */
    public void set(String key, String value) {
        keys.set(Key.parse(key), value);
    }

    /** Queues a change of keys. The future fails with a {@link BadInputException} if the change is invalid. */
    public CompletableFuture<MachineSpec> reconfigure(MachineSpec next) {
        return submit(() -> {
            keys.reconfigure(next);
            return next;
        });
    }

    /**
     * Whether {@code next} requires a new machine: the base, host or firmware differs, or a setting that the host
     * cannot change.
     */
    public boolean needsRestartFor(MachineSpec next) {
        return next.needsRestartFrom(spec()) || !parts.host.canFollow(next.parsed());
    }

    /**
     * Captures the whole machine, with its disks. Call it between events or instructions, not from a listener. The
     * first call creates every track of each disk; later ones share the tracks, and are cheap enough to take every
     * frame.
     *
     * @throws BadInputException if a part cannot save its state
     */
    public Snapshot snapshot() {
        applyChanges();
        return new Snapshot(Snapshots.take(parts.host, subsystem, spec().parsed()));
    }

    /**
     * Restores a snapshot, with its time, board, chip, drives and disks. The current disks are saved first. Call it
     * between events or instructions, not from a listener.
     *
     * @throws BadInputException if the snapshot is of another host or firmware, needs a part that is absent, or holds a
     *     state that a part cannot load; the machine is then unchanged
     */
    public void restore(Snapshot snapshot) {
        applyChanges();
        keys.restore(snapshot.state());
    }

    /** Sets the one watcher that is notified, on the emulation thread, when a restore has changed the keys. */
    public void onKeysRestored(Consumer<MachineSpec> watcher) {
        keys.onRestored(watcher);
    }

    /** Queues work for the thread that runs the machine, and does not wait. */
    public <T> CompletableFuture<T> submit(Supplier<T> work) {
        return parts.changes.submit(work);
    }

    /**
     * Applies the queued changes. It costs a few reads when there are none, so call it between events. While a model
     * that the machine uses is unregistered, it waits for up to the grace period of {@link Catalog#remove}, unless the
     * host runs itself; see {@link Backplane#isSuspended}.
     *
     * @throws MachineClosedException if the machine has been closed
     */
    public void applyChanges() {
        lockingExecutor.applyChanges();
    }

    /**
     * Runs work as the machine's owner, after any queued changes: on this thread once no other is running the machine,
     * or on the host's own thread if it has one.
     *
     * @throws MachineClosedException if the machine has been closed
     * @throws IllegalStateException if the host's own thread does not start the work within ten seconds
     */
    public <T> T call(Supplier<T> work) {
        return parts.getExecutor().call(work);
    }

    /**
     * Returns the message about the first part that threw and was disconnected, or the first image format that threw
     * and was skipped. Any thread may call it.
     */
    public Optional<String> firstFault() {
        return subsystem.getFirstFault();
    }

    public boolean isClosed() {
        return parts.changes.isClosed();
    }

    /**
     * Stops the machine and saves its disks; see {@link Disks#takeFailures}. A thread that is running it stops at its
     * next {@link #applyChanges}. If that does not happen within ten seconds, the disks are saved anyway.
     */
    @Override
    public void close() {
        parts.close();
    }
}

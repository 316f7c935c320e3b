package org.trackzero.subsystem;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import org.trackzero.api.adapter.Chips;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.CommandLog;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Model;
import org.trackzero.api.wire.Line;
import org.trackzero.media.ImageLoader;
import org.trackzero.media.storage.Storage;
import org.trackzero.subsystem.catalog.ModelIndex;
import org.trackzero.subsystem.catalog.ModelRegistry;
import org.trackzero.subsystem.disks.DiskRestore;
import org.trackzero.subsystem.disks.DiskSlots;
import org.trackzero.subsystem.disks.DriveLoader;
import org.trackzero.subsystem.guarding.Faults;
import org.trackzero.subsystem.parts.PartBindings;
import org.trackzero.subsystem.parts.PartReconciler;
import org.trackzero.subsystem.parts.UsedFormats;
import org.trackzero.subsystem.parts.WiringState;
import org.trackzero.subsystem.port.ChangeQueue;
import org.trackzero.subsystem.port.FittedAdapter;
import org.trackzero.subsystem.port.HostPort;
import org.trackzero.subsystem.port.PartConfiguration;
import org.trackzero.subsystem.port.PartSpec;
import org.trackzero.subsystem.port.PlanningBackplane;
import org.trackzero.subsystem.port.RegisterWatcher;
import org.trackzero.subsystem.state.SavedWiring;
import org.trackzero.subsystem.state.SubsystemState;
import org.trackzero.subsystem.wiring.AutosaveTimer;
import org.trackzero.subsystem.wiring.Circuit;

/**
 * One board with its chips, cable, drives and disk slots. It is the only implementation of wiring, scheduling, part
 * replacement, fault isolation, saving and state, and both {@code Floppy} and {@code Machine} are layers over it.
 *
 * <p>One thread at a time, the <i>emulation thread</i>, runs it and drains {@link #getChanges}. Other threads may call
 * only the methods that document it.
 */
public final class Subsystem {
    /** The host's part of a restore, which must happen between the removal of old parts and the loading of new ones. */
    public interface HostRestore {
        /** Loads the host's state, its time included. Throws {@link BadInputException} if it cannot. */
        void load();

        /** Returns the host to its state before {@link #load}. */
        void undo();

        /** Called after a successful restore if the host's listeners were notified of a level change on any line. */
        default void afterLineChanges() {}
    }

    private final ChangeQueue changes = new ChangeQueue();
    private final ModelRegistry registry;
    private final List<Model> privateModels;
    private final Circuit circuit;
    private final PartBindings bindings;
    private final WiringState wiring;
    private final DiskSlots disks;
    private final DriveLoader driveLoader;
    private final AutosaveTimer autosave;
    private final PartReconciler reconciler;
    private final Line writeGate;
    private final Runnable registryListener;
    private volatile ExtendedIndex extendedIndex;

    /** The registry's index, and the same with the private models added. */
    private record ExtendedIndex(ModelIndex base, ModelIndex extended) {}

    /**
     * Creates a subsystem with no parts. It does not call {@code host} before {@link #start}.
     *
     * @param privateModels override the models of {@code registry} that have the same names
     * @param storageFactory creates the storage when a file is first needed; it returns empty where there is no file
     *     system
     * @param warnings receives messages for the user, on any thread
     */
    public Subsystem(
            HostPort host,
            ModelRegistry registry,
            List<Model> privateModels,
            Function<ImageLoader, Optional<Storage>> storageFactory,
            DiskSlots.Policy policy,
            Consumer<String> warnings) {
        this.registry = registry;
        this.privateModels = List.copyOf(privateModels);
        extendedIndex = new ExtendedIndex(ModelIndex.EMPTY, ModelIndex.EMPTY.withOverrides(privateModels));
        Faults faults = new Faults(warnings, changes);
        circuit = new Circuit(host, changes, faults);
        bindings = new PartBindings(circuit);
        wiring = new WiringState(circuit, bindings);
        UsedFormats formats = new UsedFormats(this::getModels);
        ImageLoader loader = new ImageLoader(formats, warnings);
        loader.setFaultListener(faults::record);
        disks = new DiskSlots(
                loader, () -> storageFactory.apply(loader), policy, warnings, () -> changes.post(this::loadDisks));
        driveLoader = new DriveLoader(disks, circuit.ribbon());
        writeGate = circuit.sockets().inUse().line(Controller.Output.WRITE_GATE);
        writeGate.listen((open, _) -> driveLoader.setWriteGateOpen(open));
        autosave = new AutosaveTimer(circuit.ribbon().motorLine(), writeGate, driveLoader::saveChangedFiles);
        circuit.scheduler().add(autosave);
        reconciler = new PartReconciler(circuit, bindings, disks, formats, this::getModels, changes);
        registryListener = reconciler::request;
        faults.connect(circuit::now, reconciler::request);
    }

    /** Fits the first parts, and subscribes to the registry. */
    public void start(PartConfiguration configuration) {
        registry.subscribe(registryListener);
        configure(configuration);
    }

    /** The models that are available to this subsystem. Any thread may call it. */
    public ModelIndex getModels() {
        ModelIndex base = registry.getIndex();
        ExtendedIndex cached = extendedIndex;
        if (!cached.base.equals(base)) {
            cached = new ExtendedIndex(base, privateModels.isEmpty() ? base : base.withOverrides(privateModels));
            extendedIndex = cached;
        }
        return cached.extended;
    }

    /** Any thread may post to it. */
    public ChangeQueue getChanges() {
        return changes;
    }

    /** The interface to the host: one timed device on its bus. Any thread may add or remove its activity listeners. */
    public PlanningBackplane getBackplane() {
        return circuit.backplane();
    }

    /** The sockets, which stay the same while chips are replaced. */
    public Chips getChips() {
        return circuit.sockets();
    }

    public Ribbon getRibbon() {
        return circuit.ribbon();
    }

    /** Any thread may use the result. */
    public DiskSlots getDisks() {
        return disks;
    }

    /** Synchronizes the drives with {@link #getDisks} now, instead of at the next drain. */
    public void loadDisks() {
        driveLoader.synchronize(circuit.now());
    }

    /** Empty while no board is fitted. */
    public Optional<FittedAdapter> getAdapter() {
        return bindings.adapter();
    }

    /** The model of the chip in use; empty while there is none. */
    public Optional<ControllerModel> getChipModel() {
        return bindings.chipModel(circuit.sockets().socketInUse());
    }

    /** The spec of the working part with {@code partKey}; empty while it is absent. */
    public Optional<PartSpec> findFittedSpec(String partKey) {
        return bindings.findFittedSpec(partKey);
    }

    /** Replaces the parts that differ, now. */
    public void configure(PartConfiguration configuration) {
        reconciler.updateConfiguration(_ -> configuration);
        reconciler.reconcile();
    }

    /**
     * Changes the configuration, and schedules the replacement of the parts for the next drain. Any thread may call it.
     */
    public void updateConfiguration(UnaryOperator<PartConfiguration> update) {
        reconciler.updateConfiguration(update);
        reconciler.request();
    }

    /** Any thread may call it. */
    public PartConfiguration getConfiguration() {
        return reconciler.getConfiguration();
    }

    /** Whether the parts may differ from the configuration or the registry. Any thread may call it. */
    public boolean hasPendingReplacement() {
        return reconciler.isRequested() || circuit.backplane().isSuspended();
    }

    /** Performs any pending replacement, and runs every part up to the present instant. */
    public void catchUp() {
        reconciler.reconcileIfRequested();
        circuit.catchUp();
    }

    /** Drops the parts whose models have been removed. It never waits for their successors: the next drain does. */
    public void releaseRemovedModels() {
        reconciler.request();
        reconciler.reconcileOnce(getModels());
    }

    /**
     * Whether the subsystem has reacted to the first {@code removalCount} removals of models. Any thread may call it.
     */
    public boolean hasReleased(long removalCount) {
        return reconciler.getReleasedRemovalCount() >= removalCount;
    }

    public void addLog(CommandLog log) {
        circuit.sockets().probes().addLog(log);
    }

    public void removeLog(CommandLog log) {
        circuit.sockets().probes().removeLog(log);
    }

    /** Adds a watcher, and notifies it of the levels of the chip's inputs. */
    public void addWatcher(RegisterWatcher watcher) {
        circuit.sockets().probes().addTap(watcher);
        circuit.sockets().notifyInputLevels(watcher, circuit.now());
    }

    public void removeWatcher(RegisterWatcher watcher) {
        circuit.sockets().probes().removeTap(watcher);
    }

    /** The message about the first part or format that threw, if any has. Any thread may call it. */
    public Optional<String> getFirstFault() {
        return circuit.faults().first();
    }

    /**
     * The parts and disks at the present instant. Call it between events. The first call generates every track of each
     * disk, and later ones share the tracks.
     *
     * @throws BadInputException if a part cannot save its state
     */
    public SubsystemState captureState() {
        circuit.catchUp();
        return new SubsystemState(
                wiring.save(), driveLoader.capture(), autosave.deadline().due());
    }

    /**
     * Restores the parts and disks of {@code state}. Call it between events, and then apply a configuration that has
     * those parts, unless this returns false.
     *
     * @return whether any part was replaced
     * @throws BadInputException if a model is absent or a part cannot load its state; nothing has then changed
     */
    public boolean restoreState(SubsystemState state, HostRestore host) {
        Map<String, PartSpec> specs = wiring.findSpecs(state.wiring(), getModels());
        circuit.catchUp();
        DiskRestore diskRestore = driveLoader.prepareRestore(state.disks());
        SavedWiring previous = wiring.saveSkippingFailures();
        Map<String, PartSpec> previousSpecs = wiring.getFittedSpecs();
        boolean replacesParts = !specs.equals(previousSpecs);
        boolean[] committed = {false};
        try {
            bindings.whileHeld(() -> {
                try {
                    load(state.wiring(), specs, replacesParts, host::load, diskRestore::apply);
                } catch (BadInputException e) {
                    load(previous, previousSpecs, true, host::undo, diskRestore::undo);
                    throw e;
                }
                diskRestore.commit();
                committed[0] = true;
            });
        } finally {
            // A listener may have thrown as the lines took their new levels.
            if (committed[0]) {
                finishRestore(state, diskRestore, replacesParts);
            }
        }
        if (!previous.levels().equals(state.wiring().levels())) {
            host.afterLineChanges();
        }
        return replacesParts;
    }

    private void load(
            SavedWiring saved,
            Map<String, PartSpec> specs,
            boolean replacesParts,
            Runnable host,
            LongConsumer diskLoad) {
        if (replacesParts) {
            wiring.pullAll();
        }
        host.run();
        diskLoad.accept(circuit.now());
        if (replacesParts) {
            wiring.rebuild(saved, specs);
            disks.setImageOptions(bindings.getPreferredFormats(), !bindings.hasFourMarkChip());
        } else {
            wiring.loadFittedParts(saved);
        }
    }

    private void finishRestore(SubsystemState state, DiskRestore diskRestore, boolean replacedParts) {
        autosave.deadline().moveTo(state.nextAutosave());
        List<Integer> exchangedSlots = diskRestore.connectFiles();
        driveLoader.setWriteGateOpen(writeGate.asserted());
        for (int slot = 0; slot < Ribbon.SLOTS; slot++) {
            if (replacedParts || exchangedSlots.contains(slot)) {
                circuit.activity().slotChanged(slot, circuit.now());
            }
        }
    }

    /** Unsubscribes from the registry, and waits until the disks are saved. Any thread may call it. */
    public void close() {
        registry.unsubscribe(registryListener);
        disks.close();
    }

    /** After {@link #close}, removes the disks from the drives. A sector that is still being written is dropped. */
    public void unloadDrives() {
        circuit.sockets().setHeld(true);
        loadDisks();
    }
}

package org.trackzero.machine;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.trackzero.api.part.BadInputException;
import org.trackzero.machine.host.FittedHost;
import org.trackzero.machine.keys.Key;
import org.trackzero.machine.keys.KeyCheck;
import org.trackzero.machine.keys.Keys;
import org.trackzero.machine.keys.PartSettings;
import org.trackzero.machine.keys.StandardSettings;
import org.trackzero.machine.snapshots.SavedMachine;
import org.trackzero.machine.snapshots.Snapshots;

/** A running machine's keys, and the three ways in which they change: one key, all of them, or by a snapshot. */
final class KeyChanges {
    private final Assembly machine;
    private final FittedHost host;
    private volatile MachineSpec spec;
    private volatile Consumer<MachineSpec> restoreWatcher = restored -> {};

    KeyChanges(Assembly machine, MachineSpec spec) {
        this.machine = machine;
        this.spec = spec;
        host = machine.host;
    }

    MachineSpec spec() {
        return spec;
    }

    /** The actual value of a key's part; empty while the part is absent. */
    Optional<String> value(Key key) {
        return switch (key.subject()) {
            case ADAPTER, CHIP, DRIVE ->
                machine.subsystem.findFittedSpec(key.owner().name()).flatMap(part -> PartSettings.getValue(key, part));
            case HOST -> key.isSetting() ? host.value(key) : spec.get(key.name());
            case DISK ->
                machine.disks
                        .disk(key.number())
                        .map(disk -> machine.disks
                                .origin(key.number())
                                .map(Path::toString)
                                .orElse("blank"));
            case SEED -> spec.get(key.name()).or(() -> Optional.of(StandardSettings.SEED.defaultText()));
            case BASE, ROM -> spec.get(key.name());
        };
    }

    void set(Key key, String value) {
        Keys next = spec.parsed().with(key, value, Path.of(""));
        applyKeys(
                new KeyCheck(next, machine.catalog.getIndex()).withoutUnsupportedKeys(key),
                disk -> disk.name().equals(key.name()));
    }

    void reconfigure(MachineSpec next) {
        // The configuration is updated after each set and restore, and then requests the keys that the machine already
        // has.
        if (!next.equals(spec)) {
            applyKeys(next.parsed(), disk -> !next.get(disk.name()).equals(spec.get(disk.name())));
        }
    }

    private void applyKeys(Keys next, Predicate<Key> disksToInsert) {
        machine.subsystem.catchUp();
        Keys before = spec.parsed();
        new KeyCheck(next, machine.catalog.getIndex()).checkChangeFrom(before);
        host.follow(next);
        try {
            machine.insertDisks(next, disksToInsert);
        } catch (BadInputException e) {
            host.follow(before);
            throw e;
        }
        configureParts(next);
    }

    private void configureParts(Keys next) {
        spec = new MachineSpec(next);
        machine.subsystem.configure(next.toPartConfiguration());
    }

    void restore(SavedMachine saved) {
        MachineSpec before = spec;
        Keys next = before.parsed()
                .withPartsOf(
                        new Keys(saved.keys()),
                        saved.subsystem().wiring().parts().keySet());
        Snapshots.restore(saved, machine.host, machine.subsystem, before.parsed());
        configureParts(next);
        if (!spec.equals(before)) {
            restoreWatcher.accept(spec);
        }
    }

    void onRestored(Consumer<MachineSpec> watcher) {
        restoreWatcher = watcher;
    }
}

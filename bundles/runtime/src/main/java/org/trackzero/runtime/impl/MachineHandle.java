package org.trackzero.runtime.impl;

import java.util.List;
import java.util.Map;
import org.trackzero.api.part.BadInputException;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineKeys;
import org.trackzero.machine.MachineSpec;
import org.trackzero.runtime.Bundles;
import org.trackzero.runtime.ManagedMachine;
import org.trackzero.scenario.Surroundings;

/** The users' handle to a configuration and its machine. */
final class MachineHandle implements ManagedMachine {
    private final String name;
    private final MachineSupervisor supervisor;
    private final StoredKeys stored;
    private final FailureReporter failureReporter;
    private final Bundles bundles;

    MachineHandle(
            String name,
            MachineSupervisor supervisor,
            StoredKeys stored,
            FailureReporter failureReporter,
            Bundles bundles) {
        this.name = name;
        this.supervisor = supervisor;
        this.stored = stored;
        this.failureReporter = failureReporter;
        this.bundles = bundles;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Machine machine() {
        return supervisor.machine();
    }

    @Override
    public void set(String key, String value) {
        Machine machine = machine();
        machine.call(() -> {
            if (!stored.exists()) {
                throw new BadInputException("the machine's configuration has been deleted");
            }
            machine.applyChanges();
            machine.set(key, value);
            store(machine.spec(), MachineKeys.key(key));
            return machine;
        });
    }

    /**
     * Stores the keys that the machine has changed itself, or the next change of configuration would undo them.
     *
     * @param forcedKey a key to store even if its value is unchanged
     */
    void store(MachineSpec currentSpec, String forcedKey) {
        Map<String, String> before = supervisor.republish().keys();
        stored.change(
                properties -> {
                    properties
                            .keySet()
                            .removeIf(key -> before.containsKey(key)
                                    && !currentSpec.keys().containsKey(key));
                    currentSpec.keys().forEach((key, value) -> {
                        if (key.equals(forcedKey) || !value.equals(before.get(key))) {
                            properties.put(key, value);
                        }
                    });
                },
                supervisor::recordAppliedState);
    }

    @Override
    public Surroundings surroundings() {
        return FrameworkSurroundings.of(this, bundles);
    }

    @Override
    public List<String> takeSaveFailures() {
        return supervisor.takeSaveFailures();
    }

    @Override
    public void onSaveFailure(Runnable watcher) {
        failureReporter.onSaveFailure(watcher);
    }

    @Override
    public void close() {
        supervisor.close();
        stored.deleteUnlessFromFile();
    }
}

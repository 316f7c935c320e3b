package org.trackzero.machine;

import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.CopyOnWriteArrayList;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.subsystem.catalog.ModelRegistry;

/**
 * The models that are available to machines. Any thread may use it. Of two models with one name, the one with the
 * higher ranking wins, and of two with equal rankings the newer.
 */
public final class Catalog extends ModelRegistry {
    private final List<Assembly> machines = new CopyOnWriteArrayList<>();

    /** A catalog of every provider that the class path lists in {@code META-INF/services}. */
    public static Catalog fromClassPath() {
        Catalog catalog = new Catalog();
        ServiceLoader.load(ModelProvider.class).forEach(catalog::add);
        return catalog;
    }

    /**
     * Returns when no machine needs a model that has been removed, so that their code can be unloaded. It waits for up to
     * a second for each machine. Any thread may call it, also one that runs a machine, between events.
     */
    public void awaitLettingGo() {
        machines.forEach(Assembly::awaitModelRelease);
    }

    /** Whether a machine's host runs itself. Such a machine keeps using a removed model until its successor arrives. */
    public boolean hasSelfRunningMachine() {
        return machines.stream().anyMatch(machine -> machine.host.part().runsItself());
    }

    void addMachine(Assembly machine) {
        machines.add(machine);
    }

    void removeMachine(Assembly machine) {
        machines.remove(machine);
    }
}

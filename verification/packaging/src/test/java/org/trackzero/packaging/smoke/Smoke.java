package org.trackzero.packaging.smoke;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.util.tracker.ServiceTracker;
import org.trackzero.api.part.Preset;
import org.trackzero.machine.MachineSpec;
import org.trackzero.runtime.Machines;
import org.trackzero.runtime.ManagedMachine;
import org.trackzero.scenario.Player;
import org.trackzero.scenario.Scenario;

/** Inside a framework: formats a disk on each machine, swaps the drive, reads it back, and publishes what was printed. */
public final class Smoke implements BundleActivator {
    @Override
    public void start(BundleContext context) throws InterruptedException {
        ServiceTracker<Machines, Machines> tracker = new ServiceTracker<>(context, Machines.class, null);
        tracker.open();
        Machines machines = Objects.requireNonNull(tracker.waitForService(30_000), "no Machines service");
        Map<String, List<String>> printed = new TreeMap<>();
        for (Preset preset : machines.catalog().models(Preset.class)) {
            printed.put(preset.name(), play(machines, preset.name()));
        }
        context.registerService(Map.class, printed, new Hashtable<>(Map.of("smoke", true)));
    }

    private static List<String> play(Machines machines, String name) {
        List<String> printed = new ArrayList<>();
        String lines = """
                set drive.0 525-40ss
                insert 0 blank
                format 0 %s
                bundle stop org.trackzero.fdc.wd177x
                expect chip none
                bundle start org.trackzero.fdc.wd177x
                set drive.0 525-40ds
                scan 0
                print drive.0 good bad
                """.formatted(name.matches("bbc-b|trs80-1") ? "dfs-40" : "pc-180");
        try (ManagedMachine managed = machines.start(MachineSpec.load(name, machines.catalog()), printed::add)) {
            new Player(managed.machine(), printed::add, managed.surroundings())
                    .play(Scenario.parse(lines, name, Path.of("")));
        }
        return printed;
    }

    @Override
    public void stop(BundleContext context) {}
}

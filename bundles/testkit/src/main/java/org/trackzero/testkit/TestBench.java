package org.trackzero.testkit;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineSpec;
import org.trackzero.runtime.Machines;
import org.trackzero.runtime.ManagedMachine;
import org.trackzero.scenario.Surroundings;
import org.trackzero.subsystem.text.Names;
import org.trackzero.testkit.internal.ClassPathFelix;

/**
 * Starts machines for a test, with scratch disks, and closes them all when it is closed. One thread at a time uses it.
 * It needs no JUnit, so it also works inside a Pax Exam probe.
 */
public final class TestBench implements AutoCloseable {
    private final Catalog catalog;
    private final @Nullable Machines service;
    private final Deque<Runnable> closers = new ArrayDeque<>();

    private TestBench(Catalog catalog, @Nullable Machines service) {
        this.catalog = catalog;
        this.service = service;
    }

    /** A bench with no framework, and the parts that the class path lists in {@code META-INF/services}. */
    public static TestBench plain() {
        return new TestBench(Catalog.fromClassPath(), null);
    }

    /** A bench with a Felix of its own, in which the parts on the class path run as bundles. */
    public static TestBench inFelix() {
        ClassPathFelix felix = new ClassPathFelix();
        try {
            TestBench bench = on(felix.start());
            bench.closers.push(felix::close);
            return bench;
        } catch (RuntimeException e) {
            felix.close();
            throw e;
        }
    }

    /** A bench in a framework that is already running, such as Pax Exam's. */
    public static TestBench on(Machines machines) {
        return new TestBench(machines.catalog(), machines);
    }

    public Catalog catalog() {
        return catalog;
    }

    /** Adds models that no bundle publishes, until the bench closes. They hide any others of the same names. */
    public TestBench with(Model... models) {
        List<Model> all = List.of(models);
        ModelProvider provider = () -> all;
        catalog.add(provider);
        closers.push(() -> catalog.remove(provider));
        return this;
    }

    /**
     * Wires a machine at time zero.
     *
     * @param machine a built-in name or the path of a machine file
     * @param settings machine keys as {@code KEY=VALUE}
     * @throws BadInputException if a name or a key is invalid, or the parts are incompatible
     */
    public TestMachine start(String machine, String... settings) {
        MachineSpec spec = MachineSpec.load(machine, catalog);
        for (String setting : settings) {
            String[] parts = setting.split("=", 2);
            if (parts.length < 2) {
                throw new BadInputException("a setting must be KEY=VALUE, not " + Names.quote(setting));
            }
            spec = spec.with(parts[0], parts[1], Path.of(""));
        }
        return start(spec);
    }

    /** As {@link #start(String, String...)}, from keys. */
    public TestMachine start(MachineSpec spec) {
        List<String> warnings = new CopyOnWriteArrayList<>();
        if (service == null) {
            Machine machine = Machine.startWithScratchDisks(spec, catalog, warnings::add);
            closers.push(machine::close);
            return checkAtClose(new TestMachine(machine, Surroundings.PLAIN, warnings));
        }
        ManagedMachine managed = service.startWithScratchDisks(spec, warnings::add);
        closers.push(managed::close);
        return checkAtClose(new TestMachine(managed.machine(), managed.surroundings(), warnings));
    }

    private TestMachine checkAtClose(TestMachine machine) {
        closers.push(machine::requireNoPendingExpectations);
        return machine;
    }

    /** Closes the machines, and then any framework that it started. */
    @Override
    public void close() {
        if (!closers.isEmpty()) {
            try {
                closers.pop().run();
            } finally {
                close();
            }
        }
    }
}

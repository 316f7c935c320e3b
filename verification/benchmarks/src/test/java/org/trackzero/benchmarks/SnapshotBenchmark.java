package org.trackzero.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.trackzero.api.adapter.Driver;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.disk.Disk;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineSpec;
import org.trackzero.machine.Snapshot;

/** An in-memory snapshot of a BBC Micro in the middle of a read, with one track changed since the last. */
@State(Scope.Thread)
public class SnapshotBenchmark {
    private Machine machine;
    private Disk disk;
    private Snapshot last;

    @Setup
    public void beginRead() {
        Catalog catalog = Catalog.fromClassPath();
        machine = Machine.start(MachineSpec.load("bbc-master", catalog), catalog, System.err::println);
        new BusGuest(machine, Sample.MFM).readDisk(true);
        disk = machine.disks().disk(0).orElseThrow();
        Driver driver = machine.driver().orElseThrow();
        driver.write(2, 0);
        driver.write(0, 0x88);
        while (!machine.controller().line(Controller.Output.DATA_REQUEST).asserted()) {
            machine.host().runUntil(machine.backplane().deadline().due());
        }
    }

    /** It includes the host's 32 KB of RAM. */
    @Benchmark
    public Snapshot snapshot() {
        disk.write(1, 0, disk.track(2, 0));
        last = machine.snapshot();
        return last;
    }

    @TearDown
    public void checkThatItRestores() {
        machine.restore(last);
        byte first = Sample.MFM.bytes()[Sample.MFM_BYTES - 4096];
        Sample.check((byte) machine.driver().orElseThrow().read(3) == first, "byte");
    }
}

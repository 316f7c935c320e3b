package org.trackzero.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.trackzero.launcher.container.Container;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineSpec;

/** Many machines in one framework, each with its own 720 KB disk, all read and all kept. */
@State(Scope.Thread)
@Fork(jvmArgsAppend = "-Xmx512m")
public class CrowdBenchmarks {
    private final byte[] bytes = Sample.ST.bytes();
    private Container container;

    @Setup(Level.Invocation)
    public void startFramework() {
        container = new Container(System.err::println);
        container.catalog();
    }

    @TearDown(Level.Invocation)
    public void stopFramework() {
        container.close();
    }

    private void read(int machines) {
        for (int i = 0; i < machines; i++) {
            Machine machine = container
                    .startMachine(MachineSpec.load("atari-st", container.catalog()))
                    .machine();
            new BusGuest(machine, Sample.ST, bytes, Sample.ST.layout.disk(bytes.clone())).readDisk(true);
        }
    }

    @Benchmark
    public void tenMachines() {
        read(10);
    }

    @Benchmark
    public void hundredMachines() {
        read(100);
    }
}

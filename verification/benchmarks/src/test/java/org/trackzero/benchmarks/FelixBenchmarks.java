package org.trackzero.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.osgi.framework.FrameworkUtil;
import org.trackzero.floppy.FloppyFactory;
import org.trackzero.launcher.container.Container;
import org.trackzero.machine.MachineSpec;

/** The whole path, with every part loaded from its bundle by the launcher's framework. */
@State(Scope.Thread)
public class FelixBenchmarks {
    private Container container;
    private BusGuest guest;

    @Setup
    public void startFramework() {
        container = new Container(System.err::println);
    }

    @TearDown
    public void stopFramework() {
        container.close();
    }

    /** A factory whose parts come from the bundles of a new framework. */
    static FloppyFactory createFactory() {
        Container container = new Container(System.err::println);
        return new FloppyFactory(
                FrameworkUtil.getBundle(container.machines().getClass()).getBundleContext());
    }

    private long read(String machine, Sample sample, boolean inRuns) {
        if (guest == null) {
            guest = new BusGuest(
                    container
                            .startMachine(MachineSpec.load(machine, container.catalog()))
                            .machine(),
                    sample);
        }
        return guest.readDisk(inRuns);
    }

    @Benchmark
    @OperationsPerInvocation(Sample.MFM_BYTES)
    public long throughBbcLatch() {
        return read("bbc-master", Sample.MFM, false);
    }

    @Benchmark
    @OperationsPerInvocation(Sample.ST_BYTES)
    public long throughStDma() {
        return read("atari-st", Sample.ST, true);
    }

    @Benchmark
    @OperationsPerInvocation(Sample.MFM_BYTES)
    public long throughTrs80Board() {
        return read("trs80-3", Sample.MFM, false);
    }

    @Benchmark
    @OperationsPerInvocation(Sample.MFM_BYTES)
    public long throughBareBoard() {
        return read("bare", Sample.MFM, false);
    }

    @Benchmark
    @OperationsPerInvocation(Sample.ST_BYTES)
    public long throughStDmaSingly() {
        return read("atari-st", Sample.ST, false);
    }

    @Benchmark
    @OperationsPerInvocation(Sample.MFM_BYTES)
    public long throughBbcLatchInRuns() {
        return read("bbc-master", Sample.MFM, true);
    }
}

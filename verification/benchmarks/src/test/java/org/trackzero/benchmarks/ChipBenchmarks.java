package org.trackzero.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The chip and a drive alone. */
@State(Scope.Thread)
public class ChipBenchmarks {
    private BareChip fm;
    private BareChip mfm;
    private BareChip flux;
    private BareChip written;

    @Setup
    public void insertDisks() {
        fm = new BareChip(Sample.FM);
        mfm = new BareChip(Sample.MFM);
        flux = new BareChip(Sample.FLUX);
    }

    @TearDown
    public void checkWhatWasWritten() {
        if (written != null) {
            written.everySector(BareChip::read);
        }
    }

    @Benchmark
    @OperationsPerInvocation(Sample.MFM_BYTES)
    public long readMfm() {
        return mfm.everySector(BareChip::read);
    }

    @Benchmark
    @OperationsPerInvocation(Sample.MFM_BYTES)
    public long readInRuns() {
        return mfm.everySector(BareChip::readInRuns);
    }

    @Benchmark
    @OperationsPerInvocation(Sample.FM_BYTES)
    public long readFm() {
        return fm.everySector(BareChip::read);
    }

    @Benchmark
    @OperationsPerInvocation(Sample.MFM_BYTES)
    public long readFlux() {
        return flux.everySector(BareChip::read);
    }

    @Benchmark
    @OperationsPerInvocation(Sample.MFM_BYTES)
    public long smallStepsMfm() {
        return mfm.everySector(BareChip::readInSmallSteps);
    }

    @Benchmark
    @OperationsPerInvocation(Sample.FM_BYTES)
    public long smallStepsFm() {
        return fm.everySector(BareChip::readInSmallSteps);
    }

    @Benchmark
    @OperationsPerInvocation(Sample.MFM_BYTES)
    public long writeMfm() {
        if (written == null) {
            written = mfm;
            written.invertBytes();
        }
        return written.everySector(BareChip::write);
    }

    /** Many seconds an invocation would take emulated time past its end, so each iteration starts again. */
    @State(Scope.Thread)
    public static class Fresh {
        BareChip fm;
        BareChip mfm;

        @Setup(Level.Iteration)
        public void insertDisks() {
            fm = new BareChip(Sample.FM);
            mfm = new BareChip(Sample.MFM);
        }
    }

    @Benchmark
    public void idle(Fresh fresh) {
        fresh.mfm.idleForASecond();
    }

    @Benchmark
    public void missingSectorMfm() {
        mfm.missSector();
    }

    @Benchmark
    public void missingSectorFm() {
        fm.missSector();
    }
}

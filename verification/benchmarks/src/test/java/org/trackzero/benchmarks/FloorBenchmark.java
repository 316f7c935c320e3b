package org.trackzero.benchmarks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.trackzero.api.disk.Cells;
import org.trackzero.codec.CellCode;
import org.trackzero.codec.Crc;

/** The least that reading can cost: the same cells decoded, their CRC updated and the bytes checked, with no chip. */
@State(Scope.Thread)
public class FloorBenchmark {
    private byte[] bytes;
    private Cells cells;

    @Setup
    public void encode() {
        bytes = Sample.MFM.bytes();
        Cells.Builder builder = new Cells.Builder();
        int previous = 0;
        for (byte value : bytes) {
            previous = CellCode.mfm(value & 0xFF, previous & 1);
            builder.append(previous, 16);
        }
        cells = builder.build();
    }

    @Benchmark
    @OperationsPerInvocation(Sample.MFM_BYTES)
    public int floor() {
        int crc = Crc.PRESET;
        for (int i = 0; i < bytes.length; i++) {
            int value = CellCode.data((int) cells.before(16 * (i + 1)));
            Sample.check((byte) value == bytes[i], "byte");
            crc = Crc.update(crc, value);
        }
        return crc;
    }
}

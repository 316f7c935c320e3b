package org.trackzero.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trackzero.codec.DiskLayout;
import org.trackzero.subsystem.port.RegisterWatcher;

/** The ST skips loops that only wait, and lets the DMA chip take runs meanwhile. One that is watched at each instruction does not. */
class SkippedWaitsTest {
    private static final String READS_A_TRACK_AND_WAITS = String.join(
            "",
            // The reset vectors, drive A, and a buffer at $11000.
            "00008000 00FC0008",
            "11FC000E8800 11FC00058802",
            "11FC0000860D 11FC0010860B 11FC00018609",
            // Sixteen sectors to memory, from sector 1, with a multiple read.
            "31FC01908606 31FC00908606 31FC00108604",
            "31FC00848606 31FC00018604",
            "31FC00808606 31FC00988604",
            // As TOS does: poll the interrupt pin, and count D7 down. Then count the time-outs in D1.
            "2E3C00000777 08380005FA01 6708 5387 66F4 5281 60EA 60FE");

    private static final class RunCounter implements RegisterWatcher {
        private int bytes;

        @Override
        public void read(int register, int value, long at) {}

        @Override
        public void written(int register, int value, long at) {}

        @Override
        public boolean takesRuns() {
            return true;
        }

        @Override
        public void tookRun(byte[] run, int count) {
            bytes += count;
        }
    }

    @TempDir
    private Path directory;

    private final byte[] data = new byte[368_640];

    private List<String> seen(boolean watched) throws IOException {
        byte[] rom = HexFormat.of().parseHex(READS_A_TRACK_AND_WAITS.replace(" ", ""));
        try (Computer st =
                Computer.st(directory, Files.write(directory.resolve("rom"), Arrays.copyOf(rom, 192 << 10)))) {
            st.machine
                    .disks()
                    .insert(0, DiskLayout.named("st-360").orElseThrow().disk(data));
            st.machine.host().processor().orElseThrow().stopWhen(watched ? () -> false : null);
            RunCounter runs = new RunCounter();
            st.machine.watch(runs);
            Random random = new Random(1);
            for (int slice = 0; slice < 150; slice++) {
                st.play("wait " + random.nextInt(6_000_000) + "ns", "print time cpu edges.drq data count");
                st.play("peek 0x11000 0x1200", "print sha256");
            }
            st.play("wait 2s", "print time cpu status");
            assertThat(st.machine.host().memory().read(0x11000 + 0x11FF)).isEqualTo(data[0x11FF] & 0xFF);
            assertThat(runs.bytes > 0x900).as("most bytes came in runs").isEqualTo(!watched);
            return st.printed;
        }
    }

    @Test
    void theProcessorAndTheRamAreTheSameAtEveryInstant() throws IOException {
        new Random(2).nextBytes(data);
        assertThat(seen(false)).containsExactlyElementsOf(seen(true));
    }
}

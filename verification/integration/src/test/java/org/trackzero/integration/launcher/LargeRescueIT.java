package org.trackzero.integration.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A flux capture is saved to its sidecar in the heap that opened it, and the next insert continues from that in the same heap. */
@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class LargeRescueIT {
    private static final int TABLE_END = 16 + 168 * 4;

    @TempDir
    private Path directory;

    /** Flux that looks like MFM and holds no sectors. */
    private static byte[] scp(int tracks, int revolutions, int reversals) {
        int head = 4 + 12 * revolutions;
        int size = head + 2 * reversals * revolutions;
        ByteBuffer file = ByteBuffer.allocate(TABLE_END + tracks * size).order(ByteOrder.LITTLE_ENDIAN);
        file.put("SCP".getBytes(StandardCharsets.US_ASCII));
        file.put(new byte[] {0, (byte) 0x80, (byte) revolutions, 0, (byte) (tracks - 1), 1});
        Random random = new Random(1);
        int cell = 8_000_000 / (3 * reversals);
        for (int track = 0; track < tracks; track++) {
            int start = TABLE_END + track * size;
            file.putInt(16 + 4 * track, start).put(start, new byte[] {'T', 'R', 'K', (byte) track});
            file.position(start + head);
            for (int turn = 0; turn < revolutions; turn++) {
                int offset = file.position() - start;
                int duration = 0;
                for (int i = 0; i < reversals; i++) {
                    int ticks = cell * random.nextInt(2, 5) + random.nextInt(-cell / 8, cell / 8 + 1);
                    file.putShort(Short.reverseBytes((short) ticks));
                    duration += ticks;
                }
                int entry = start + 4 + 12 * turn;
                file.putInt(entry, duration).putInt(entry + 4, reversals).putInt(entry + 8, offset);
            }
        }
        return file.array();
    }

    /** An ordinary capture, one with the most revolutions and reversals on a track, and one with the most in all. */
    @ParameterizedTest
    @CsvSource({"164, 3, 42000, 96m", "1, 32, 500000, 320m", "168, 7, 42500, 200m"})
    void theSidecarHoldsTheWrite(int tracks, int revolutions, int reversals, String heap) throws Exception {
        Files.write(directory.resolve("a.scp"), scp(tracks, revolutions, reversals));
        Launcher launcher = new Launcher(directory).with("TRACKZERO_OPTS", "-Xmx" + heap);
        String format = "exec 0xF8 0x4E*40 0*12 0xF5*3 0xFE 0 0 1 0 0xF7 0x4E*22 0*12 0xF5*3 0xFB 7*128 0xF7 0x4E\n";

        Launcher.Result wrote = launcher.feed("insert 0 a.scp\nselect 0\n" + format, "run", "bare", "-");
        assertThat(wrote.err()).contains("its disk is saved to");
        assertThat(wrote.code()).isZero();

        Launcher.Result read = launcher.feed(
                "insert 0 a.scp\nselect 0\nwrite sector 1\nexec 0x88\nexpect bytes 7*128\n", "run", "bare", "-");
        assertThat(read.code()).as(read.err()).isZero();
    }

    /** The flux takes 84 MB in memory, and the file 42 MB. */
    @Test
    void aSnapshotOfACaptureIsRestoredInTheHeapThatOpenedIt() throws Exception {
        Files.write(directory.resolve("a.scp"), scp(168, 3, 42_000));
        Launcher.Result result = new Launcher(directory)
                .with("TRACKZERO_OPTS", "-Xmx112m")
                .feed("insert 0 a.scp\nsnapshot a.tzs\nrestore a.tzs\n", "run", "bare", "-");
        assertThat(result.code()).as(result.err()).isZero();
    }
}

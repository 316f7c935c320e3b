package org.trackzero.firmware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The project's own 68000 ROM, on the ST host and on Hatari. */
class TestRomTest {
    private static final int TRACK = 9 * 512;

    @TempDir
    Path directory;

    private final byte[] disk = new byte[80 * TRACK];
    private Path rom;

    @BeforeEach
    void assemble() throws Exception {
        new Random(1).nextBytes(disk);
        Files.write(directory.resolve("disk.st"), disk);
        rom = TestRoms.st(directory);
    }

    private ByteBuffer runHere(String insertOptions) {
        try (Computer computer = Computer.st(directory, rom)) {
            computer.play("insert 0 disk.st " + insertOptions);
            computer.awaitByte(0x7FFFE, 0x60);
            return ByteBuffer.wrap(computer.ram(0, 0x80000));
        }
    }

    private void assertReadAndWritten(ByteBuffer ram) throws IOException {
        byte[] expected = disk.clone();
        IntStream.range(0, 512).forEach(i -> expected[19 * TRACK + i] = (byte) ~disk[20 * TRACK - 512 + i]);
        assertThat(ram.getShort(0x7FFFC)).as("error bits").isZero();
        assertThat(ram.slice(0x10000, 20 * TRACK)).isEqualTo(ByteBuffer.wrap(disk, 0, 20 * TRACK));
        assertThat(ram.slice(0x30200, 512)).isEqualTo(ByteBuffer.wrap(expected, 19 * TRACK, 512));
        assertThat(Files.readAllBytes(directory.resolve("disk.st"))).isEqualTo(expected);
    }

    @Test
    void itReadsAndWritesByDma() throws IOException {
        assertReadAndWritten(runHere(""));
    }

    @Test
    void itDoesTheSameOnHatariInTheSameTime() throws Exception {
        double ours = runHere("scratch").getShort(0x7FFFA) / 200.0;
        // Hatari rejects a breakpoint on memory at start-up, and saves the disk only when it is ejected.
        Files.writeString(directory.resolve("start.ini"), "b VBL = 2 :once :trace :file arm.ini\n");
        Files.writeString(directory.resolve("arm.ini"), "b ($7fffe).w = $600d :once :file dump.ini\n");
        Files.writeString(directory.resolve("dump.ini"), "savebin ram.bin 0 $80000\nsetopt --disk-a none\nquit 0\n");
        Outside.hatari(directory, rom, "--patch-tos off --parse start.ini --run-vbls 1500");
        ByteBuffer ram = ByteBuffer.wrap(Files.readAllBytes(directory.resolve("ram.bin")));
        assertReadAndWritten(ram);
        double theirs = ram.getShort(0x7FFFA) / 200.0;
        System.out.printf("Twenty tracks: %.2f s here, %.2f s in Hatari%n", ours, theirs);
        assertThat(ours).isCloseTo(theirs, within(Math.max(0.2, theirs * 0.05)));
    }
}

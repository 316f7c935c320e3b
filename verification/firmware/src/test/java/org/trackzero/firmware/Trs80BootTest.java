package org.trackzero.firmware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** Tandy's ROMs, unpatched, boot a sector of the project's own. */
@ParameterizedClass
@CsvSource({"trs80-1, 40", "trs80-3, 30"})
class Trs80BootTest {
    private static final String GREETING = "TRACKZERO HAS BOOTED";
    private static final int SECTOR = 256;
    private static final int JV3_HEADER = 8_704;

    @Parameter(0)
    String base;

    @Parameter(1)
    int ticksPerSecond;

    @TempDir
    Path directory;

    private final byte[] data = new byte[9 * SECTOR];
    private String insert;

    @BeforeEach
    void makeTheDisk() throws IOException {
        new Random(1).nextBytes(data);
        ByteBuffer.wrap(data).put((GREETING + "\r\0").getBytes(StandardCharsets.US_ASCII));
        boolean modelOne = base.equals("trs80-1");
        ByteBuffer track = ByteBuffer.allocate(10 * SECTOR)
                .put(0, code(base + "-boot.hex", modelOne))
                .put(0xB0, code("trs80-finish.hex", modelOne))
                .put(SECTOR, data);
        Path image = directory.resolve(modelOne ? "boot.jv1" : "boot.jv3");
        Files.write(image, modelOne ? Arrays.copyOf(track.array(), 350 * SECTOR) : doubleDensity(track.array()));
        insert = "insert 0 " + image.getFileName() + " scratch";
    }

    private static byte[] code(String resource, boolean modelOne) throws IOException {
        return HexFormat.of()
                .parseHex(Computer.resource(resource)
                        .replaceAll(";.*", "")
                        .replace("PAGE", modelOne ? "42" : "43")
                        .replace("CLEAR", modelOne ? "3AE037" : "DBEC")
                        .replaceAll("\\s", ""));
    }

    /** A JV3 file of one track. */
    private static byte[] doubleDensity(byte[] sectors) {
        byte[] file = new byte[JV3_HEADER + sectors.length];
        Arrays.fill(file, 0, JV3_HEADER, (byte) 0xFF);
        ByteBuffer header = ByteBuffer.wrap(file).put(JV3_HEADER, sectors);
        for (int sector = 1; sector <= sectors.length / SECTOR; sector++) {
            header.put(new byte[] {0, (byte) sector, (byte) 0x80});
        }
        return file;
    }

    private void assertLoads(Computer computer) {
        computer.play("await screen \"" + GREETING + "\"");
        assertThat(computer.ram(0x5000, data.length)).isEqualTo(data);
    }

    @Test
    void itLoadsATrackTakesKeysAndCountsTicks() {
        try (Computer computer = Computer.trs80(directory, base, Map.of())) {
            computer.play(insert);
            assertLoads(computer);
            computer.play("type \"Zz 11*(2+3)?\"", "expect screen \"ZZ 11*(2+3)?\"", "poke 0x6000 0", "wait 2s");
            assertThat(computer.ram(0x6000, 1)[0] & 0xFF).isCloseTo(2 * ticksPerSecond, within(1));
        }
    }

    @Test
    void holdingBreakStartsBasic() {
        try (Computer computer = Computer.trs80(directory, base, Map.of())) {
            computer.play(insert, "reset holding break", base.equals("trs80-1") ? "type \"\\n\"" : "type \"\\n\\n\"");
            computer.play("await screen READY", "type \"PRINT 6*7\\n\"", "await screen \" 42\"");
        }
    }

    @Test
    void aSnapshotInMidSectorCarriesOnExactly() throws IOException {
        try (Computer first = Computer.trs80(directory, base, Map.of());
                Computer second = Computer.trs80(directory, base, Map.of())) {
            first.play(insert);
            first.assertSnapshotLeadsToTheSameState("trs80-snapshot.tz", second);
            assertLoads(second);
        }
    }

    @Test
    void theDriveCanBeSwappedInMidLoad() {
        try (Computer computer = Computer.trs80(directory, base, Map.of())) {
            int last = data[3 * SECTOR - 1] & 0xFF;
            computer.play(insert, "await byte 0x52FF " + last, "set drive.0 525-40ds");
            assertLoads(computer);
        }
    }
}

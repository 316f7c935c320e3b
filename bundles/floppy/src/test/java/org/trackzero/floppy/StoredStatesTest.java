package org.trackzero.floppy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trackzero.floppy.SectorDriver.READ_SECTOR;
import static org.trackzero.floppy.SectorDriver.SECTOR_BYTES;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * States that release 0.2.0 wrote; never regenerate them. In each, drive 0 holds {@link #createImage}, sector 2 has been
 * overwritten and not yet saved, and the chip is at byte {@link #TRANSFERRED} of a read or write of sector 3.
 */
@ParameterizedClass
@ValueSource(strings = {"beta-128", "atari-dma", "trs80-percom", "fd1793"})
class StoredStatesTest {
    static final int TRANSFERRED = 256;
    static final String STORED_PATH = "/tmp/disk.st";

    @Parameter
    String hardware;

    @TempDir
    Path directory;

    /** A 360 KB image. Track 0 has its offsets modulo 251, and each other sector is filled with its own index. */
    static byte[] createImage() {
        byte[] image = new byte[720 * SECTOR_BYTES];
        for (int i = 0; i < image.length; i++) {
            image[i] = (byte) (i < 9 * SECTOR_BYTES ? i % 251 : i / SECTOR_BYTES);
        }
        return image;
    }

    /** The data that the guest writes to a sector. */
    static byte[] createSectorData(int sector) {
        byte[] data = new byte[SECTOR_BYTES];
        for (int i = 0; i < data.length; i++) {
            data[i] = (byte) (sector * i + 7);
        }
        return data;
    }

    @ParameterizedTest
    @CsvSource({"file, reading", "file, writing", "bytes, reading", "bytes, writing"})
    void finishesTheCommandAndKeepsEveryWrite(String disk, String operation) throws IOException {
        Path file = Files.write(directory.resolve("disk.st"), createImage());
        byte[] state = readResource("states/" + hardware + "-" + disk + "-" + operation + "-version-1.state.gz");
        List<String> warnings = new ArrayList<>();
        SectorDriver driver = new SectorDriver(hardware, warnings::add);
        ByteBuffer expected = ByteBuffer.wrap(createImage()).put(SECTOR_BYTES, createSectorData(2));
        driver.index = TRANSFERRED;
        driver.writing = operation.equals("writing");
        if (driver.writing) {
            ByteBuffer.wrap(driver.buffer).put(createSectorData(3));
            expected.put(2 * SECTOR_BYTES, createSectorData(3));
        }

        try (Floppy floppy = driver.floppy) {
            floppy.restore(disk.equals("file") ? replacePath(state, file) : state);
            assertThat(floppy.intrq()).isFalse();
            driver.finishCommand();
            assertThat(ByteBuffer.wrap(driver.buffer, TRANSFERRED, SECTOR_BYTES - TRANSFERRED))
                    .isEqualTo(expected.slice(2 * SECTOR_BYTES + TRANSFERRED, SECTOR_BYTES - TRANSFERRED));

            driver.startCommand(READ_SECTOR, 2);
            driver.finishCommand();
            assertThat(Arrays.copyOf(driver.buffer, SECTOR_BYTES)).isEqualTo(createSectorData(2));
            assertThat(floppy.save()).isTrue();
            assertThat(disk.equals("file") ? Files.readAllBytes(file) : floppy.bytes(0))
                    .isEqualTo(expected.array());
        }
        assertThat(warnings).isEmpty();
    }

    private static byte[] readResource(String name) throws IOException {
        try (InputStream in = new GZIPInputStream(StoredStatesTest.class.getResourceAsStream(name))) {
            return in.readAllBytes();
        }
    }

    /** A version 1 state has the absolute path as {@code writeUTF} writes it, and ends with a CRC-32. */
    private static byte[] replacePath(byte[] state, Path file) throws IOException {
        int start = new String(state, StandardCharsets.ISO_8859_1).indexOf(STORED_PATH);
        int end = start + STORED_PATH.length();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.write(state, 0, start - Short.BYTES);
        out.writeUTF(file.toString());
        out.write(state, end, state.length - end - Integer.BYTES);
        CRC32 crc = new CRC32();
        crc.update(bytes.toByteArray());
        out.writeInt((int) crc.getValue());
        return bytes.toByteArray();
    }
}

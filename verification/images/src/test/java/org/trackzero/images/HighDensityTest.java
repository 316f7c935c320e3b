package org.trackzero.images;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackzero.api.disk.Disk;

/** Disks of 500 kbit/s, which a WD1772 reads at twice its usual clock. */
class HighDensityTest {
    @TempDir
    Path directory;

    private Guest guest(String drive) {
        return new Guest(directory, Map.of("base", "bare", "chip.clock", "16MHz", "drive.0", drive));
    }

    /** Data for 80 cylinders and two sides, with nothing in the boot sector. */
    private static byte[] data(int sectors) {
        byte[] data = Samples.noise(80 * 2 * sectors * 512, sectors);
        Arrays.fill(data, 0, 512, (byte) 0);
        return data;
    }

    private static Disk firstCylinders(Disk disk) {
        return Disk.of(2, 2, disk::track);
    }

    @ParameterizedTest
    @CsvSource({
        "18, img, 35-80ds",
        "18, st, 35-80ds",
        "18, msa, 35-80ds",
        "18, dim, 35-80ds",
        "18, imd, 35-80ds",
        "18, jv3, 35-80ds",
        "21, img, 35-80ds",
        "15, img, teac-fd55g",
        "15, imd, teac-fd55g"
    })
    void itsOwnDriveReadsItAndAWriteIsSaved(int sectors, String extension, String drive) throws IOException {
        // A header records any number of cylinders, and two are quicker.
        boolean plain = List.of("img", "st").contains(extension);
        byte[] data = data(sectors);
        Disk whole = Samples.IMAGES.open(data, "a.img").disk();
        String name = "a." + extension;
        Path file =
                Files.write(directory.resolve(name), plain ? data : Samples.IMAGES.create(firstCylinders(whole), name));
        try (Guest guest = guest(drive)) {
            guest.play("insert 0 " + name + ";select 0 side 1;exec 0;write sector " + sectors + ";exec 0x88");
            assertThat(guest.bytes()).isEqualTo(Arrays.copyOfRange(data, (2 * sectors - 1) * 512, 2 * sectors * 512));
            guest.play("write sector 2;exec 0xA8 7;expect status 0 mask 0x5C");
        }
        Arrays.fill(data, (sectors + 1) * 512, (sectors + 2) * 512, (byte) 7);
        Disk saved = Samples.IMAGES.open(Files.readAllBytes(file), name).disk();
        assertThat(Samples.data(firstCylinders(saved))).isEqualTo(Arrays.copyOf(data, 4 * sectors * 512));
    }

    /** ImageDisk's modes 0 and 3 are FM and MFM at its 500 kbit/s setting. */
    @ParameterizedTest
    @CsvSource({"0, fm, 26", "0, fm, 32", "3, mfm, 52"})
    void aCrowdedTrackOfSmallSectorsIsAnEightInchOne(int mode, String density, int sectors) throws IOException {
        ByteArrayOutputStream imd = new ByteArrayOutputStream();
        imd.writeBytes("IMD 1.18: 01/01/1980 00:00:00\r\n\032".getBytes(StandardCharsets.US_ASCII));
        imd.writeBytes(new byte[] {(byte) mode, 0, 0, (byte) sectors, 0});
        IntStream.rangeClosed(1, sectors).forEach(imd::write);
        IntStream.rangeClosed(1, sectors).forEach(fill -> imd.writeBytes(new byte[] {2, (byte) fill}));
        Files.write(directory.resolve("a.imd"), imd.toByteArray());
        try (Guest guest = guest("8-77ds")) {
            guest.play("insert 0 a.imd;select 0 " + density + ";exec 0;write sector " + sectors + ";exec 0x88");
            assertThat(guest.bytes()).hasSize(128).containsOnly(sectors);
        }
    }

    @Test
    void libdsksImageDiskFileScansInAThreeAndAHalfInchDrive() throws Exception {
        byte[] data = data(18);
        Files.write(directory.resolve("a.img"), data);
        new Programs(directory).run("dsktrans -itype raw -otype imd -format ibm1440 a.img a.imd");
        try (Guest guest = guest("35-80ds")) {
            assertThat(guest.play("insert 0 a.imd scratch;scan 0;expect bad 0").bytes())
                    .isEqualTo(data);
        }
    }
}

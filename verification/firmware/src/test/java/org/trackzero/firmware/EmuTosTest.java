package org.trackzero.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** EmuTOS, unpatched, on the ST host. */
class EmuTosTest {
    private static final Map<String, String> ST_DISKS = Map.of("MTOOLS_SKIP_CHECK", "1");

    @TempDir
    Path directory;

    private void fetch(String name) throws IOException {
        Files.write(directory.resolve(name.replace(".gz", "")), Outside.unpacked(Outside.corpus("st/" + name)));
    }

    private void play(String rom, String scenario) throws IOException {
        try (Computer computer = Computer.st(directory, Outside.rom(rom))) {
            computer.playFile(scenario);
        }
    }

    private String contents(String image, String file) throws Exception {
        return Outside.run(directory, ST_DISKS, "mtype -i " + image + " ::" + file);
    }

    @ParameterizedTest
    @ValueSource(strings = {"etos256us.img", "etos192us.img"})
    void aProgramRunsFromTheAutoDirectory(String rom) throws IOException {
        fetch("bootauto.st.gz");
        play(rom, "emutos-auto.tz");
    }

    @Test
    void aScenarioFormatsAndScansBesideIt() throws IOException {
        fetch("bootauto.st.gz");
        play("etos256us.img", "emutos-beside.tz");
    }

    @Test
    void aSnapshotInMidBootCarriesOnExactly() throws IOException {
        fetch("bootauto.st.gz");
        try (Computer first = Computer.st(directory, Outside.rom("etos256us.img"));
                Computer second = Computer.st(directory, Outside.rom("etos256us.img"))) {
            first.assertSnapshotLeadsToTheSameState("emutos-snapshot.tz", second);
        }
    }

    @Test
    void anExecutableBootSectorRuns() throws IOException {
        // pea text(pc); move.w #9,-(sp); trap #1; addq.l #6,sp; rts
        ByteBuffer disk = ByteBuffer.allocate(737_280)
                .putShort((short) 0x601C)
                .position(30)
                .put(HexFormat.of().parseHex("487A000C3F3C00094E415C8F4E75"))
                .put("Booted from the floppy".getBytes(StandardCharsets.US_ASCII));
        int sum = IntStream.range(0, 255).map(word -> disk.getShort(word * 2)).sum();
        Files.write(
                directory.resolve("boot.st"),
                disk.putShort(510, (short) (0x1234 - sum)).array());
        play("etos256us.img", "boot-sector.tz");
    }

    @Test
    void mtoolsReadsWhatItCopiedAndHatariBootsTheDisk() throws Exception {
        fetch("bootauto.st.gz");
        fetch("eleven.st");
        play("etos256us.img", "emutos-copy.tz");
        BufferedImage screen = ImageIO.read(directory.resolve("screen.png").toFile());
        assertThat(IntStream.of(screen.getRGB(0, 0, 640, 400, null, 0, 640)).distinct())
                .containsExactlyInAnyOrder(0xFF000000, 0xFFFFFFFF);

        String original = contents("bootauto.st", "TEXT");
        assertThat(original).startsWith("Here's some test text");
        assertThat(contents("eleven.st", "FIRST.TXT")).isEqualTo(original);
        assertThat(contents("bootauto.st", "SECOND.TXT")).isEqualTo(original);

        Files.move(directory.resolve("bootauto.st"), directory.resolve("disk.st"));
        assertThat(Outside.hatari(directory, Outside.rom("etos256us.img"), "--conout 2 --run-vbls 1200"))
                .contains("Here's some test text");
    }

    @Test
    void itReportsADriveThatGoesAndCarriesOnWhenItIsBack() throws Exception {
        fetch("eleven.st");
        Outside.run(directory, ST_DISKS, "mformat -C -f 720 -i blank.st ::");
        play("etos256us.img", "emutos-pull.tz");
        assertThat(contents("blank.st", "AGAIN.DSD")).hasSize(409_600).isEqualTo(contents("eleven.st", "NICCC.DSD"));
    }
}

package org.trackzero.images;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;
import org.trackzero.codec.Marks;
import org.trackzero.codec.SectorId;
import org.trackzero.codec.TrackBuilder;

/** The packaged launcher, in a small heap. */
@Tag("slow")
class DiskCommandsTest {
    @TempDir
    Path directory;

    private Programs.Result disk(String arguments) throws Exception {
        return new Programs(directory)
                .trackzero(
                        Map.of("TRACKZERO_OPTS", "-Xmx256m -XX:TieredStopAtLevel=1"), ("disk " + arguments).split(" "));
    }

    @BeforeEach
    void writeAnOddDisk() throws IOException {
        TrackBuilder odd = new TrackBuilder(Encoding.MFM).leadIn(Samples.GAPS);
        odd.sector(new SectorId(1, 0, 1, 2), Marks.DELETED, new byte[512], Samples.GAPS);
        odd.sector(new SectorId(9, 0, 1, 2), Marks.DATA, new byte[512], Samples.GAPS);
        odd.fill(0, 12)
                .id(new SectorId(1, 0, 2, 2))
                .gap(22)
                .fill(0, 12)
                .mark(Marks.DATA)
                .fill(0, 512)
                .badCrc()
                .gap(40)
                .weak(300);
        Disk disk = Samples.diskOf(Samples.track(Encoding.MFM, 0, 9, 2).build(), odd.build(), Track.BLANK);
        Files.write(directory.resolve("odd.hfe"), Samples.IMAGES.create(disk, "odd.hfe@hfe3"));
    }

    @Test
    void infoReportsEachOddity() throws Exception {
        JsonObject json =
                JsonParser.parseString(disk("info odd.hfe --json").out()).getAsJsonObject();

        assertThat(json.get("sectors").getAsInt()).isEqualTo(10);
        assertThat(Stream.of(
                                "bad_data_crcs",
                                "deleted_marks",
                                "duplicate_ids",
                                "odd_ids",
                                "weak_areas",
                                "unformatted_tracks",
                                "bad_id_crcs")
                        .map(kind -> json.getAsJsonArray(kind).size()))
                .containsExactly(1, 1, 1, 1, 1, 1, 0);
    }

    @Test
    void convertDropsNothingAndReplacesNothingUnlessTold() throws Exception {
        Programs.Result refused = disk("convert odd.hfe a.st");
        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err()).contains("track 1 side 0 sector 1", "--lossy").hasLineCount(1);
        assertThat(directory.resolve("a.st")).doesNotExist();

        Files.writeString(directory.resolve("a.st"), "mine");
        assertThat(disk("convert odd.hfe a.st --lossy").err()).contains("--force");
        assertThat(directory.resolve("a.st")).hasContent("mine");

        assertThat(disk("convert odd.hfe a.st --lossy --force").code()).isZero();
        assertThat(Files.readAllBytes(directory.resolve("a.st"))).startsWith(Samples.noise(512, 1));
    }

    @Test
    void mapPutsTheErrorWhereItLies() throws Exception {
        assertThat(disk("map odd.hfe odd.png").code()).isZero();
        BufferedImage picture = ImageIO.read(directory.resolve("odd.png").toFile());

        // A quarter of a revolution after the index on the second of 35 rings, and the same position on the empty side.
        assertThat(picture.getRGB(858, 540) & 0xFFFFFF).isEqualTo(0xE8590C);
        assertThat(picture.getRGB(1_728, 540) & 0xFFFFFF).isEqualTo(0x05070A);
    }

    @Test
    void newGoesByTheFormatThatFollowsTheName() throws Exception {
        assertThat(disk("new a.dsk@jv1").code()).isZero();
        assertThat(directory.resolve("a.dsk")).hasSize(40 * 10 * 256);
    }

    @Test
    void newGivesADskTheFormatOfItsLayoutsMachine() throws Exception {
        assertThat(disk("new a.dsk flex-fm-35").code()).isZero();
        assertThat(Samples.IMAGES
                        .open(Files.readAllBytes(directory.resolve("a.dsk")), "a.dsk")
                        .format())
                .isEqualTo("flex");
    }

    @Test
    void aFileGoesInAndOutWithItsAddresses() throws Exception {
        Files.write(directory.resolve("code"), Samples.noise(700, 1));
        Files.writeString(directory.resolve("code.inf"), "$.CODE FF1900 FF8023 L\r\n");
        disk("new a.adf.gz adfs-s");
        assertThat(disk("put a.adf.gz code $.Games.Code --boot run").code()).isZero();
        assertThat(disk("ls a.adf.gz --json").out().replaceAll("\\s", ""))
                .contains("\"boot_option\":2", "\"path\":\"$.Games.Code\",\"size\":700,\"load\":4294908160");
        assertThat(disk("get a.adf.gz / out").code()).isZero();
        assertThat(directory.resolve("out/Games/Code")).hasBinaryContent(Samples.noise(700, 1));
        assertThat(directory.resolve("out/Games/Code.inf")).hasContent("$.Games.Code FFFF1900 FFFF8023 000002BC 0B");

        byte[] before = Files.readAllBytes(directory.resolve("a.adf.gz"));
        Programs.Result refused = disk("rm a.adf.gz --force Games.Code Absent");
        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err()).contains("a.adf.gz: there is no $.Absent").hasLineCount(1);
        assertThat(directory.resolve("a.adf.gz")).hasBinaryContent(before);
    }

    @Test
    void newMakesADiskWithACatalogue() throws Exception {
        assertThat(disk("new a.dsd dfs-40ds").code()).isZero();

        assertThat(disk("info a.dsd").out()).contains("40 cylinders, 2 sides", "80 of 10 x 256 FM from sector 0");
        assertThat(ByteBuffer.wrap(Files.readAllBytes(directory.resolve("a.dsd")))
                        .getInt(0x104))
                .isEqualTo(400);
    }
}

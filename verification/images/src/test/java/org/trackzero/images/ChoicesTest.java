package org.trackzero.images;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackzero.codec.DiskLayout;
import org.trackzero.filing.EmptyDisks;

/** Wrong names, two readings, and the choices that decide. */
class ChoicesTest {
    @TempDir
    Path directory;

    private static byte[] fresh(String layoutName, String name) {
        DiskLayout layout = DiskLayout.named(layoutName).orElseThrow();
        return Samples.IMAGES.create(
                EmptyDisks.withFilingSystem(layout).map(layout::disk).orElseGet(() -> Samples.filled(layoutName, 1)),
                name);
    }

    @ParameterizedTest
    @CsvSource({
        "dfs-40, a.ssd, A.IMG, ssd", "dfs-40, a.ssd, a.dsk, ssd", "dfs-40ds, a.dsd, a.dsk, dsd",
                "dfs-40, a.ssd, a.st, ssd", "adfs-s, a.adf, a.img, adfs",
        "st-360, a.st, a.dsk, st", "pc-360, a.img, a.dsk, img", "pc-180, a.img, é b, img",
                "watford-40, a.sdd, a.img, sdd", "st-360, a.msa, a.st, msa",
        "st-360, a.dim, a.msa, dim", "trs80-fm, a.dmk, a.jv3, dmk", "trs80-fm, a.jv3, a.dmk, jv3",
                "trs80-fm-35, a.jv1, a.DSK, jv1", "dfs-40, a.imd, a.ssd, imd"
    })
    void contentsOutrankTheName(String layout, String madeAs, String openedAs, String format) {
        assertThat(Samples.IMAGES.open(fresh(layout, madeAs), openedAs).format())
                .isEqualTo(format);
    }

    @Test
    void aSizeThatFitsSeveralFormatsNeedsAChoice() {
        byte[] file = Samples.noise(204_800, 1);

        assertThatThrownBy(() -> Samples.IMAGES.open(file, "a.bin"))
                .hasMessageContaining("dsd or jv1 or ssd")
                .hasMessageContaining("@FORMAT");
        assertThat(Samples.IMAGES.open(file, "a.dsk").warnings())
                .singleElement()
                .asString()
                .contains("read as jv1", "@FORMAT");
        assertThat(Samples.IMAGES.open(file, "a.dsk@jv1").warnings()).isEmpty();
        assertThat(Samples.IMAGES.open(file, "a.bin@DSD").disk().sides()).isEqualTo(2);
        assertThat(Samples.IMAGES.open(file, "a.dsk@ssd").warnings()).isEmpty();
        assertThatThrownBy(() -> Samples.IMAGES.open(file, "a.dsk@sssd")).hasMessageContaining("unknown format 'sssd'");
    }

    @Test
    void aGeometryDecidesAndOutlastsASave() throws IOException {
        Files.write(directory.resolve("me@home.st"), new byte[368_640]);
        try (Guest guest = new Guest(directory, Map.of("base", "bare"))) {
            guest.play(
                    "insert 0 me@home.st@40x2x9;select 0 side 1;exec 0;write sector 1;exec 0xA8 7;expect status 0 mask 0x5C");
        }
        byte[] expected = new byte[368_640];
        Arrays.fill(expected, 9 * 512, 10 * 512, (byte) 7);

        assertThat(directory.resolve("me@home.st")).hasBinaryContent(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "a.adf, 901120, Amiga",
        "a.img, 20971520, hard-disk",
        "a.hdf, 20971520, hard-disk",
        "a.img, 2949120, 2.88 MB"
    })
    void otherMediaAreNamed(String name, int size, String what) {
        assertThatThrownBy(() -> Samples.IMAGES.open(new byte[size], name)).hasMessageContaining(what);
    }

    @Test
    void oneImageOfAZipIsPickedAndSaved() throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(directory.resolve("set.zip")))) {
            for (String name : List.of("discs/one.ssd", "discs/twö.ssd")) {
                zip.putNextEntry(new ZipEntry(name));
                zip.write(new byte[512]);
            }
        }
        byte[] before = Files.readAllBytes(directory.resolve("set.zip"));
        assertThatThrownBy(() -> Samples.IMAGES.open(before, "set.zip"))
                .hasMessageContaining("discs/twö.ssd")
                .hasMessageContaining("set.zip@discs/one.ssd");
        assertThatThrownBy(() -> Samples.IMAGES.open(before, "set.zip@3")).hasMessageContaining("'3' matches 0");
        try (Guest guest = new Guest(directory, Map.of("base", "bare", "disk.0", directory + "/set.zip@2"))) {
            guest.play("select 0 fm;exec 0;write sector 1;exec 0xA8 7");
        }
        byte[] after = Files.readAllBytes(directory.resolve("set.zip"));

        assertThat(Samples.data(Samples.IMAGES.open(after, "set.zip@TWÖ.SSD").disk())[256])
                .isEqualTo((byte) 7);
        assertThat(
                        Samples.data(Samples.IMAGES
                                .open(after, "set.zip@discs/one.ssd")
                                .disk())[256])
                .isZero();
    }

    @Test
    void aZip64IsReadAndSaved() throws Exception {
        Files.write(directory.resolve("a.ssd"), new byte[512]);
        Files.writeString(directory.resolve("note.txt"), "kept");
        new Programs(directory).run("zip -q -fz big.zip a.ssd note.txt");
        try (Guest guest = new Guest(directory, Map.of("base", "bare"))) {
            guest.play("insert 0 big.zip;select 0 fm;exec 0;write sector 3;exec 0xA8 7");
        }
        try (ZipFile zip = new ZipFile(directory.resolve("big.zip").toFile())) {
            assertThat(zip.getInputStream(zip.getEntry("a.ssd")).readAllBytes())
                    .hasSize(1_024)
                    .endsWith(7);
            assertThat(zip.getInputStream(zip.getEntry("note.txt"))).hasContent("kept");
        }
    }
}

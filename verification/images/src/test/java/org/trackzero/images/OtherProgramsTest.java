package org.trackzero.images;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackzero.api.disk.Disk;
import org.trackzero.codec.DiskLayout;
import org.trackzero.filing.Attributes;
import org.trackzero.filing.EmptyDisks;
import org.trackzero.filing.FilingSystem;

/** Programs that share no code with Trackzero read what it writes. */
@Tag("slow")
class OtherProgramsTest {
    @TempDir
    Path directory;

    /** Writes a disk full of noise, and gives its data. */
    private byte[] write(String layout, String name) throws IOException {
        Disk disk = Samples.filled(layout, 5);
        // floptool takes an Acorn disk's geometry from its filing system.
        DiskLayout known = DiskLayout.named(layout).orElseThrow();
        byte[] root = ByteBuffer.allocate(0x405)
                .put(0x401, "Hugo".getBytes(StandardCharsets.US_ASCII))
                .array();
        Disk empty = known.disk(EmptyDisks.withFilingSystem(known)
                .orElse(layout.equals("master-512") ? new byte[] {-3, -1, -1} : root));
        IntStream.range(0, known.sides()).forEach(side -> disk.write(0, side, empty.track(0, side)));
        Files.write(directory.resolve(name), Samples.IMAGES.create(disk, name));
        return Samples.data(disk);
    }

    /** It turns each into another plain format, by way of its own cells. It pads some to a size that it knows. */
    @ParameterizedTest
    @CsvSource({
        "dfs-80, a.ssd, ssd, jv1",
        "dfs-80ds, a.dsd, dsd, dsd",
        "adfs-l, a.adl, adfs_o, adfs_o",
        "adfs-d, a.adf, adfs_n, adfs_n",
        "st-720, a.st, st, pc",
        "pc-720, a.img, pc, pc",
        "pc-720, a.imd, imd, pc",
        "pc-720, a.dmk, dmk, pc",
        "pc-720, a.hfe, hfe, pc",
        "dfs-80, a.hfe, hfe, ssd",
        "trs80-fm, a.jv1, jv1, jv1",
        "trs80-fm, a.jv3, jv3, jv1",
        "trs80-fm, a.dmk, dmk, jv1",
        "dfs-80, a.imd, imd, ssd",
        "trdos-80ds, a.trd, trd, trd",
        "mgt-800, a.mgt, mgt, mgt",
        "mgt-800, a.edsk, dsk, mgt",
        "msx-720, a.d88, d88, msx",
        "msx-720, a.img, msx, pc",
        "master-512, a.img, dos, dos",
        "coco-35, a.jvc, jvc, coco_rawdsk",
        "dragon-40, a.vdk, vdk, coco_rawdsk",
        "flex-mfm-40ds, a.flx, flex, flex",
        "kaypro-200, a.kay, kaypro2, kaypro2",
        "ibm-3740, a.img, mds2, mds2",
        "pc-720, a.mfm, mfm, pc",
        "dfs-80, a.mfm, mfm, ssd"
    })
    void floptool(String layout, String name, String from, String to) throws Exception {
        byte[] data = write(layout, name);
        new Programs(directory).run("floptool flopconvert " + from + " " + to + " " + name + " out");

        assertThat(Arrays.copyOf(Files.readAllBytes(directory.resolve("out")), data.length))
                .isEqualTo(data);
    }

    /** Its only plain format for the Oric has 41 tracks. */
    @Test
    void floptoolReadsAnOricsDisk() throws Exception {
        byte[] data = write("sedoric-42", "a.oric");
        new Programs(directory).run("floptool flopconvert oric_dsk oric_jasmin a.oric out");
        assertThat(Files.readAllBytes(directory.resolve("out"))).startsWith(Arrays.copyOf(data, 41 * 17 * 256));
    }

    @Test
    void hmsa() throws Exception {
        DiskLayout layout = DiskLayout.named("st-800").orElseThrow();
        byte[] data = EmptyDisks.withFilingSystem(layout).orElseThrow();
        System.arraycopy(Samples.noise(100_000, 1), 0, data, 20_000, 100_000);
        Files.write(directory.resolve("a.msa"), Samples.IMAGES.create(layout.disk(data), "a.msa"));
        // It ends with code 1 even when it has worked.
        Files.writeString(directory.resolve("convert"), Programs.find("hmsa") + " a.msa; test -f a.st");
        new Programs(directory).run("sh convert");

        assertThat(directory.resolve("a.st")).hasBinaryContent(data);
    }

    @ParameterizedTest
    @CsvSource({"pc-360, imd, ibm360", "cpc-data, edsk, cpcdata"})
    void libdsk(String layout, String format, String geometry) throws Exception {
        byte[] data = write(layout, "a." + format);
        new Programs(directory)
                .run("dsktrans -itype " + format + " -otype raw -format " + geometry + " a." + format + " out");
        assertThat(directory.resolve("out")).hasBinaryContent(data);
    }

    @Test
    void dmktools() throws Exception {
        write("trs80-mfm", "a.dmk");
        List<String> sectors = new Programs(directory)
                .run("analyze-dmk a.dmk")
                .lines()
                .filter(line -> line.contains("DCrc="))
                .toList();

        assertThat(sectors).hasSize(40 * 18).allMatch(line -> line.matches(".*ACrc=....,ok.*DCrc=....,ok.*"));
    }

    @ParameterizedTest
    @CsvSource({"st-720, a.st", "pc-360, a.img", "pc-180, a.img", "pc-1200, a.img", "pc-1440, a.img", "msx-360, a.img"})
    void mtoolsAgreesBothWays(String name, String file) throws Exception {
        DiskLayout layout = DiskLayout.named(name).orElseThrow();
        Disk disk = layout.disk(EmptyDisks.withFilingSystem(layout).orElseThrow());
        FilingSystem ours = FilingSystem.on(disk);
        ours.put("GONE", Samples.noise(3_000, 1), Attributes.PLAIN);
        IntStream.range(0, 35).forEach(i -> ours.put("A/B/F" + i + ".BIN", Samples.noise(i * 70, i), Attributes.PLAIN));
        ours.remove("GONE");
        ours.put(
                "a/split.bin",
                Samples.noise(9_000, 2),
                Attributes.PLAIN.withModified(LocalDateTime.of(1994, 5, 6, 7, 8)));
        Files.write(directory.resolve(file), Samples.IMAGES.create(disk, file));
        Files.write(directory.resolve("A_long_name.data"), Samples.noise(5_000, 3));
        Programs programs = new Programs(directory);

        programs.run("mcopy -s -i " + file + " ::A .");
        programs.run("mcopy -i " + file + " A_long_name.data ::A/B");
        programs.run("mdel -i " + file + " ::A/B/F3.BIN");

        assertThat(directory.resolve("A/split.bin")).hasBinaryContent(Samples.noise(9_000, 2));
        assertThat(directory.resolve("A/B/F34.BIN")).hasBinaryContent(Samples.noise(34 * 70, 34));
        FilingSystem theirs = FilingSystem.on(Samples.IMAGES
                .open(Files.readAllBytes(directory.resolve(file)), file)
                .disk());
        assertThat(theirs.read("a/b/a_long_name.data"))
                .isEqualTo(Samples.noise(5_000, 3))
                .isEqualTo(theirs.read("A/B/A_LONG~1.DAT"));
        assertThat(theirs.list()).hasSize(38);
        assertThat(programs.run("mdir -i " + file + " ::A")).containsPattern("split +bin +9000 1994-05-06 +7:08");
        assertThat(programs.run("mdir -i " + file).replace(" ", ""))
                .contains(theirs.volumes().get(0).free() + "bytesfree");
    }
}

package org.trackzero.images;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.disk.Disk;
import org.trackzero.filing.FilingSystem;
import org.trackzero.media.DiskFiles;
import org.trackzero.media.Image;
import org.trackzero.reports.Report;
import org.trackzero.reports.Survey;

/** Real images, whose contents other programs have decoded. */
@EnabledIfEnvironmentVariable(named = "TRACKZERO_TEST_DATA", matches = ".+")
class CorpusTest {
    private static Path corpus() {
        return Path.of(System.getenv("TRACKZERO_TEST_DATA"), "corpus");
    }

    static Stream<List<String>> rows() throws IOException {
        return Stream.concat(table("manifest.tsv"), table("more.tsv"));
    }

    private static Stream<List<String>> table(String name) throws IOException {
        return Files.readAllLines(corpus().resolve(name)).stream().skip(1).map(line -> List.of(line.split("\t")));
    }

    private static Image open(List<String> row) throws IOException {
        return Samples.IMAGES.open(Files.readAllBytes(corpus().resolve(row.get(0))), row.get(0));
    }

    @ParameterizedTest
    @MethodSource("rows")
    void infoAgreesWithTheManifest(List<String> row) throws IOException {
        Image image = open(row);
        JsonObject json = JsonParser.parseString(new Report(image, new Survey(image.disk())).toJson())
                .getAsJsonObject();

        assertThat(Stream.of("format", "cylinders", "sides", "encoding", "sectors", "data_sha256")
                        .map(key ->
                                json.get(key).isJsonNull() ? "-" : json.get(key).getAsString()))
                .startsWith(row.subList(1, image.format().equals("scl") ? 6 : 7).toArray(String[]::new));
        assertThat(image.warnings()).hasSize(row.get(0).startsWith("coco/numbered-40") ? 1 : 0);
    }

    /** An archive's padding is the reader's choice, so the table gives the place and hash of one of its files. */
    @ParameterizedTest
    @CsvSource({
        "zx/tagan-news.scl, 3, 5, 6, 10, af6a5d9a13161a37a15be8e59875cf9f4d12d4336a4b95e66fc99dc9ab12ffd6",
        "zx/x-factor.scl, 2, 3, 3, 242, 0b91d2b346bb1760e4b85eb342614d979e718ae52e3cd417d135a9c0676819ab"
    })
    void anArchivesFileIsWhereItsEntrySays(String file, int entry, int track, int sector, int length, String hash)
            throws Exception {
        byte[] data = Samples.data(open(List.of(file)).disk());
        int start = (track * 16 + sector) * 256;
        assertThat(Arrays.copyOfRange(data, entry * 16 - 3, entry * 16)).containsExactly(length, sector, track);
        assertThat(HexFormat.of()
                        .formatHex(MessageDigest.getInstance("SHA-256")
                                .digest(Arrays.copyOfRange(data, start, start + length * 256))))
                .isEqualTo(hash);
    }

    static Stream<List<String>> files() throws IOException {
        return table("files.tsv");
    }

    @ParameterizedTest
    @MethodSource("files")
    void aFileIsAsOtherToolsExtractIt(List<String> row) throws Exception {
        FilingSystem files = FilingSystem.on(open(row).disk());
        assertThat(files.list())
                .extracting(file -> file.path() + " " + file.size())
                .contains(row.get(1) + " " + row.get(2));
        assertThat(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(files.read(row.get(1)))))
                .isEqualTo(row.get(3));
    }

    @Test
    void aDirectoryOfStreamsOpensByAnyOfThem(@TempDir Path directory) throws IOException {
        try (ZipFile zip =
                new ZipFile(corpus().resolve("flux/sectors-kryoflux.zip").toFile())) {
            for (String name : List.of("track00.0.raw", "track00.1.raw", "track01.0.raw", "track01.1.raw")) {
                Files.copy(zip.getInputStream(zip.getEntry(name)), directory.resolve(name));
            }
        }
        DiskFiles files = new DiskFiles(Samples.IMAGES::formats, warning -> {});
        byte[] expected =
                Arrays.copyOf(Samples.data(open(List.of("pc/sectors.td0")).disk()), 4 * 9 * 512);
        assertThat(Samples.data(files.openImage(directory).disk())).isEqualTo(expected);
        Files.copy(directory.resolve("track01.1.raw"), directory.resolve("other00.0.raw"));
        assertThatThrownBy(() -> files.openImage(directory)).hasMessageContaining("2 disks");
        assertThat(Samples.data(
                        files.openImage(directory.resolve("track01.0.raw")).disk()))
                .isEqualTo(expected);
    }

    static Stream<Object[]> scans() throws IOException {
        return table("manifest.tsv")
                .filter(row -> !row.get(6).equals("-"))
                .flatMap(row -> Stream.of("bare", home(row)).map(machine -> new Object[] {row.get(0), machine, row}));
    }

    private static String home(List<String> row) {
        boolean fm = row.get(4).equals("fm");
        return switch (row.get(0).split("/")[0]) {
            case "bbc" -> fm ? "bbc-b" : "bbc-master";
            case "trs80" -> fm ? "trs80-1" : "trs80-3";
            default -> "atari-st";
        };
    }

    @ParameterizedTest(name = "{0} on {1}")
    @MethodSource("scans")
    void scanGivesTheHash(String file, String machine, List<String> row) throws Exception {
        boolean needsMoreDrive = machine.startsWith("trs80")
                && (Integer.parseInt(row.get(2)) > 42 || row.get(3).equals("2"));
        try (Guest guest = new Guest(
                corpus(), needsMoreDrive ? Map.of("base", machine, "drive.0", "525-80ds") : Map.of("base", machine))) {
            byte[] data = guest.play("insert 0 " + file + " scratch;scan 0;expect bad 0")
                    .bytes();
            int sectors = Integer.parseInt(row.get(5));
            if (row.get(10).startsWith("Short")) {
                data = Arrays.copyOf(data, data.length / guest.number("good") * sectors);
            }
            assertThat(HexFormat.of()
                            .formatHex(MessageDigest.getInstance("SHA-256").digest(data)))
                    .isEqualTo(row.get(6));
        }
    }

    static Stream<Object[]> otherMachines() throws IOException {
        return table("more.tsv").map(row -> new Object[] {row.get(0), row});
    }

    /** The board of a disk's machine, if there is one. Any other is read on the plain board, at the rate that it needs. */
    private static Map<String, String> boardFor(List<String> row) {
        String file = row.get(0);
        if (Integer.parseInt(row.get(2)) == 77 || file.contains("1200k")) {
            return Map.of("base", "bare", "chip.clock", "16MHz", "drive.0.rpm", "360");
        }
        String machine = switch (file.contains("danscdemo") || file.contains("plusd") ? "sam" : file.split("/")[0]) {
            case "zx" -> "beta-128";
            case "oric" -> "oric-microdisc";
            case "sam" -> "sam-coupe";
            case "coco" -> "tandy-fd502";
            case "msx" -> "msx-philips";
            case "cpm" -> "kaypro-84";
            case "bbc" -> "bbc-master";
            default -> "bare";
        };
        return row.get(1).equals("vdk") && row.get(2).equals("80")
                ? Map.of("base", machine, "drive.0", "525-80ds")
                : Map.of("base", machine);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("otherMachines")
    void itsOwnBoardReadsEverySector(String file, List<String> row) throws Exception {
        try (Guest guest = new Guest(corpus(), boardFor(row))) {
            byte[] data = guest.play("insert 0 " + file + " scratch;scan 0").bytes();
            assertThat(guest.number("good")).isEqualTo(Integer.parseInt(row.get(5)));
            if (!row.get(6).equals("-")) {
                assertThat(HexFormat.of()
                                .formatHex(MessageDigest.getInstance("SHA-256").digest(data)))
                        .isEqualTo(row.get(6));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"trs80-percom", "trs80-tandy"})
    void aDoublerScansADiskOfBothDensities(String adapter) throws Exception {
        List<String> row = rows().filter(each -> each.get(0).equals("trs80/mixed.dmk"))
                .findFirst()
                .orElseThrow();
        try (Guest guest = new Guest(corpus(), Map.of("base", "trs80-1", "adapter", adapter))) {
            byte[] data = guest.play("insert 0 trs80/mixed.dmk scratch;scan 0;expect bad 0")
                    .bytes();
            assertThat(HexFormat.of()
                            .formatHex(MessageDigest.getInstance("SHA-256").digest(data)))
                    .isEqualTo(row.get(6));
        }
    }

    @ParameterizedTest
    @MethodSource("rows")
    void aTrackWrittenAgainReadsTheSameAndAnUnwrittenDiskKeepsItsBytes(List<String> row) throws IOException {
        Image image = open(row);
        Disk disk = image.disk();
        if (List.of("scp", "stx", "td0", "mfi", "ipf", "kryoflux").contains(image.format())) {
            assertThatThrownBy(image::toBytes).hasMessageContaining("read but not written");
            return;
        }
        assertThat(image.toBytes()).isEqualTo(Files.readAllBytes(corpus().resolve(row.get(0))));
        if (disk.cylinders() > 0) {
            disk.write(0, 0, disk.track(0, 0));
            Disk again = Samples.IMAGES.open(image.toBytes(), row.get(0)).disk();
            assertThat(Samples.contents(Samples.diskOf(again.track(0, 0))))
                    .isEqualTo(Samples.contents(Samples.diskOf(disk.track(0, 0))));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "pc/sectors-flux.scp, hfe",
        "pc/sectors-flux.scp, hfe@hfe3",
        "pc/sectors-flux.scp, dmk",
        "pc/sectors-flux.hfe, hfe",
        "bbc/teletest-40.scp, hfe",
        "bbc/teletest-40.scp, ssd",
        "bbc/teletest-40.hfe, dmk",
        "st/junk.stx, msa",
        "st/eleven.st, imd",
        "st/eleven.st, dmk",
        "trs80/mixed.dmk, jv3",
        "trs80/mixed.dmk, hfe",
        "trs80/tritone.dsk, imd",
        "trs80/tritone.dsk, dmk",
        "trs80/utility.dsk, dmk",
        "trs80/mixed.dmk, udi",
        "trs80/tritone.dsk, d88",
        "bbc/teletest-40.ssd, scp",
        "zx/tagan-news.scl, scl",
        "oric/a0xb.dsk.gz, fdi",
        "cpm/adc-cpm.td0, edsk"
    })
    void aConversionKeepsTheData(String file, String extension) throws IOException {
        Disk disk = open(List.of(file)).disk();
        String name = "copy." + extension;

        assertThat(Samples.data(Samples.IMAGES
                        .open(Samples.IMAGES.create(disk, name), name)
                        .disk()))
                .isEqualTo(Samples.data(disk));
    }
}

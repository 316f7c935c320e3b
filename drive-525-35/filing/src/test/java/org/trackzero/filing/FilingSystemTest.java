package org.trackzero.filing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.MissingData;
import org.trackzero.api.part.BadInputException;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Sector;
import org.trackzero.codec.TrackDecoder;

class FilingSystemTest {
    private static byte[] empty(String layout) {
        return EmptyDisks.withFilingSystem(DiskLayout.named(layout).orElseThrow())
                .orElseThrow();
    }

    private static Disk disk(String layout, byte[] data) {
        return DiskLayout.named(layout).orElseThrow().disk(data);
    }

    private static FilingSystem fresh(String layout) {
        return FilingSystem.on(disk(layout, empty(layout)));
    }

    private static byte[] firstTrack(Disk disk) {
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        TrackDecoder.goodSectors(disk.track(0, 0)).forEach(sector -> data.writeBytes(sector.data()));
        return data.toByteArray();
    }

    private record ModelFile(byte[] bytes, Attributes attributes) {}

    /** Returns random attributes that the file system can store. */
    private static Attributes generateAttributes(String fileSystem, Random random) {
        Attributes locked = Attributes.PLAIN.withLock(random.nextBoolean());
        return switch (fileSystem) {
            case "adfs" -> new Attributes(random.nextInt(), random.nextInt(), random.nextInt(256));
            case "dfs" ->
                new Attributes(random.nextInt(0x30000), 0xFFFF0000 | random.nextInt(0x10000), locked.access());
            default ->
                locked.withModified(
                        LocalDateTime.of(1980, 1, 1, 0, 0).plusSeconds(2L * random.nextInt(Integer.MAX_VALUE / 2)));
        };
    }

    @ParameterizedTest
    @CsvSource({
        "dfs-40ds, $.F :2.A.F",
        "watford-40, $.F",
        "opus-80, $.F :0B.$.F",
        "adfs-s, $.F $.D.E._ $.~",
        "st-440, F d/E/f \u00dc \u03c3"
    })
    void agreesWithAModelThroughRandomPutsGetsAndRemoves(String layout, String stems) {
        Disk disk = disk(layout, empty(layout));
        FilingSystem files = FilingSystem.on(disk);
        Map<String, ModelFile> model = new TreeMap<>();
        Random random = new Random(1);
        List<String> choices = List.of(stems.split(" "));
        for (int step = 0; step < 80; step++) {
            String path = choices.get(random.nextInt(choices.size())) + random.nextInt(6);
            assertThat(files.find(path).isPresent()).as(path).isEqualTo(model.containsKey(path));
            if (model.containsKey(path)) {
                assertThat(files.read(path)).as(path).isEqualTo(model.get(path).bytes);
            }
            if (model.containsKey(path) && random.nextBoolean()) {
                files.remove(path.toLowerCase(Locale.ROOT));
                model.remove(path);
            } else {
                byte[] bytes = new byte[random.nextInt(4) == 0 ? 0 : random.nextInt(3_000)];
                random.nextBytes(bytes);
                if (random.nextBoolean()) {
                    Arrays.fill(bytes, (byte) 0xAA);
                }
                model.put(path, new ModelFile(bytes, generateAttributes(files.name(), random)));
                files.put(path, bytes, model.get(path).attributes);
            }
        }

        FilingSystem reopened = FilingSystem.on(disk);
        assertThat(reopened.list().stream().filter(file -> !file.folder()).map(StoredFile::path))
                .containsExactlyInAnyOrderElementsOf(model.keySet());
        model.forEach((path, expected) -> {
            assertThat(reopened.read(path)).as(path).isEqualTo(expected.bytes);
            assertThat(reopened.find(path).orElseThrow().attributes()).as(path).isEqualTo(expected.attributes);
        });
        assertThat(FilingSystem.verify(disk, MissingData.NONE)).isEmpty();
    }

    @Test
    void freedDataIsNotReadAsACatalogue() {
        byte[] secondPair = Arrays.copyOfRange(empty("watford-40"), 0x200, 0x400);
        ByteBuffer.wrap(secondPair).put(0x105, (byte) 8).putChar(0x106, (char) 400);
        FilingSystem acorn = fresh("dfs-40");
        acorn.put("COPY", secondPair, Attributes.PLAIN);
        acorn.remove("COPY");
        assertThat(acorn.list()).isEmpty();

        byte[] deletedByAGuest = empty("dfs-40");
        Arrays.fill(deletedByAGuest, 0x200, 0x600, (byte) 0xAA);
        assertThat(FilingSystem.on(disk("dfs-40", deletedByAGuest)).volumes())
                .isEqualTo(fresh("dfs-40").volumes());

        FilingSystem watford = fresh("watford-80");
        watford.put("TABLE", Arrays.copyOfRange(empty("opus-80"), 0x400, 0x1200), Attributes.PLAIN);
        watford.remove("TABLE");
        assertThat(watford.volumes()).isEqualTo(fresh("watford-80").volumes());
    }

    @Test
    void adfsSortsAndComparesNamesWithBit5Set() {
        FilingSystem files = fresh("adfs-s");
        Stream.of("Apple", "`Pound", "_Under", "~Tilde", "A[")
                .forEach(name -> files.put(name, new byte[1], Attributes.PLAIN));
        assertThat(files.list())
                .map(StoredFile::path)
                .containsExactly("$.`Pound", "$.Apple", "$.A[", "$.~Tilde", "$._Under");
        assertThatThrownBy(() -> files.put("A{", new byte[1], Attributes.PLAIN))
                .hasMessageContaining("cannot distinguish");
    }

    @ParameterizedTest
    @CsvSource({
        "trdos-80ds, TR-DOS",
        "flex-fm-35, FLEX",
        "coco-35, RS-DOS",
        "mgt-800, MGT",
        "kaypro-200, CP/M",
        "cpc-data, AMSDOS",
        "adfs-e, ADFS D or E",
        "trs80-fm, no file system",
        "fm7-320, no file system"
    })
    void namesAnUnsupportedFileSystem(String layoutName, String expected) {
        DiskLayout layout = DiskLayout.named(layoutName).orElseThrow();
        Disk disk = EmptyDisks.withFilingSystem(layout).map(layout::disk).orElseGet(layout::formatted);
        assertThatThrownBy(() -> FilingSystem.on(disk))
                .hasMessageContainingAll(expected, "unsupported")
                .hasMessageNotContaining("damaged");
        assertThat(FilingSystem.verify(disk, MissingData.NONE)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"dfs-40, 0", "adfs-s, 0", "pc-180, 1"})
    void aTruncatedFileIsNeitherReadNorPadded(String layout, int firstSector) {
        Disk whole = disk(layout, empty(layout));
        FilingSystem.on(whole).put("SMALL", new byte[1], Attributes.PLAIN);
        FilingSystem.on(whole).put("BIG", new byte[20_000], Attributes.PLAIN);
        FilingSystem files = FilingSystem.on(
                Disk.of(40, 1, whole::track),
                new MissingData.Builder().add(3, 0, firstSector, 1).build());

        assertThat(files.read("SMALL")).hasSize(1);
        assertThatThrownBy(() -> files.read("BIG")).hasMessageContainingAll("BIG", "track 3 side 0", "truncated");
        assertThatThrownBy(() -> files.put("NEW", new byte[1], Attributes.PLAIN))
                .hasMessageContaining("BIG");
        files.remove("BIG");
        files.put("NEW", new byte[20_000], Attributes.PLAIN);
        assertThat(files.read("NEW")).hasSize(20_000);
    }

    @ParameterizedTest
    @CsvSource({"32, 16", "0, 0", "63, 255", "9, 1", "18, 2"})
    void fatUsesTheDisksGeometryIfTheBootSectorsDoesNotFit(int sectorCount, int headCount) {
        Disk disk = disk("pc-720", empty("pc-720"));
        byte[] contents = new byte[30_000];
        new Random(1).nextBytes(contents);
        FilingSystem.on(disk).put("A", contents, Attributes.PLAIN);
        byte[] data = firstTrack(disk);
        data[24] = (byte) sectorCount;
        data[26] = (byte) headCount;
        disk.write(0, 0, disk("pc-720", data).track(0, 0));

        assertThat(FilingSystem.on(disk).read("A")).isEqualTo(contents);
    }

    @Test
    void fatKeepsTheOtherFieldsOfAReplacedEntry() {
        byte[] data = empty("pc-180");
        // A hidden system file with the 0x05 escape, a lower-case extension and a creation date.
        ByteBuffer.wrap(data)
                .put(0xA00, "\005EN\232    PRG\006\020".getBytes(StandardCharsets.ISO_8859_1))
                .put(0xA10, (byte) 0x55);
        Disk disk = disk("pc-180", data);
        assertThat(FilingSystem.on(disk).list()).map(StoredFile::path).containsExactly("\u03c3EN\u00dc.prg");

        FilingSystem.on(disk).put("\u03c3en\u00fc.PRG", new byte[1], Attributes.PLAIN);

        data[0xA0B] |= 0x20;
        assertThat(Arrays.copyOfRange(firstTrack(disk), 0xA00, 0xA1A))
                .isEqualTo(Arrays.copyOfRange(data, 0xA00, 0xA1A));
    }

    @ParameterizedTest
    @CsvSource({"dfs-40, 101888", "adfs-s, 162048", "pc-180, 179712"})
    void allFreeSpaceCanBeUsedAndComesBack(String layout, int free) {
        FilingSystem files = fresh(layout);
        assertThatThrownBy(() -> files.put("BIG", new byte[free + 1], Attributes.PLAIN))
                .hasMessageContaining("the disk is full");
        files.put("BIG", new byte[free], Attributes.PLAIN);
        assertThat(files.volumes().get(0).free()).isZero();
        files.remove("BIG");
        assertThat(files.volumes().get(0).free()).isEqualTo(free);
    }

    @ParameterizedTest
    @CsvSource({"dfs-40, 31", "watford-40, 62", "adfs-s, 47", "pc-180, 64"})
    void aCatalogueFills(String layout, int maximum) {
        FilingSystem files = fresh(layout);
        IntStream.range(0, maximum).forEach(i -> files.put("F" + i, new byte[1], Attributes.PLAIN));
        assertThatThrownBy(() -> files.put("MORE", new byte[1], Attributes.PLAIN))
                .hasMessageContaining("is full: it holds " + maximum);
        assertThat(files.list()).hasSize(maximum);
    }

    @ParameterizedTest
    @CsvSource({
        "dfs-40, EIGHTLTR, invalid DFS name",
        "dfs-40, A B, invalid DFS name",
        "dfs-40, :2.A, no catalogue for :2",
        "adfs-s, $.New.A*, invalid ADFS name",
        "adfs-s, $.New..A, invalid ADFS name",
        "pc-180, NEW/../A, invalid FAT name",
        "pc-180, NEW/A.LONG, invalid FAT name"
    })
    void aBadNameChangesNothing(String layout, String path, String cause) {
        Disk disk = disk(layout, empty(layout));
        FilingSystem files = FilingSystem.on(disk);
        assertThatThrownBy(() -> files.put(path, new byte[1], Attributes.PLAIN))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
        assertThat(disk.changed()).isFalse();
        assertThat(files.list()).isEmpty();
    }

    /** The disk has files A and B of one byte, and then a byte of its first track is changed. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        dfs-40 | 0x105 | 3    | invalid file count byte 3 in sector 1, expected a multiple of 8
        dfs-40 | 0x10F | 2    | shares its sectors
        dfs-40 | 0x10E | 0x33 | beyond the end
        adfs-s | 0x1FF | 9    | sector 1 of the free space map has a checksum mismatch: stored 0x09, computed 0x
        adfs-s | 0x6FA | 9    | ends with '\\x09Hugo', expected the same sequence number and 'Hugo' in both
        adfs-s | 0x21B | 20   | shares its sectors
        pc-180 | 0x203 | 1    | invalid cluster chain of A at cluster 3841, expected 2 to 352
        pc-180 | 0xA3A | 2    | B shares cluster 2 with another file
        """)
    void aDamagedCatalogueIsNotWrittenOn(String layout, int offset, int value, String cause) {
        Disk sound = disk(layout, empty(layout));
        Stream.of("A", "B").forEach(name -> FilingSystem.on(sound).put(name, new byte[1], Attributes.PLAIN));
        byte[] data = firstTrack(sound);
        data[offset] = (byte) value;
        Disk disk = disk(layout, data);
        assertThatThrownBy(() -> FilingSystem.on(disk).put("C", new byte[1], Attributes.PLAIN))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
        assertThat(disk.changed()).isFalse();
    }

    /** On pc-180, the FATs occupy the byte offsets 0x200 to 0x9FF, and the root directory follows them. */
    @ParameterizedTest
    @CsvSource({"0x200, false", "0xA00, true"})
    void aDiskHasNoFileSystemIfOtherDataOccupiesBothFatAndRoot(int dataStart, boolean hasFileSystem) {
        byte[] data = firstTrack(disk("pc-180", empty("pc-180")));
        Arrays.fill(data, dataStart, data.length, (byte) 0x77);
        Disk disk = disk("pc-180", data);
        assertThat(FilingSystem.isSupported(disk)).isEqualTo(hasFileSystem);
        assertThat(FilingSystem.verify(disk, MissingData.NONE).isEmpty()).isNotEqualTo(hasFileSystem);
    }

    @Test
    void aWriteLeavesTheTrackAsItLayEvenWithDoubleSteps() {
        Disk disk = disk("dfs-40", empty("dfs-40"));
        disk.doublePitch();
        List<Integer> before = TrackDecoder.sectors(disk.track(2, 0)).stream()
                .map(Sector::dataStart)
                .toList();
        FilingSystem.on(disk).put("A", new byte[5_000], Attributes.PLAIN);
        assertThat(TrackDecoder.goodSectors(disk.track(2, 0)))
                .allMatch(sector -> sector.data()[0] == 0)
                .extracting(Sector::dataStart)
                .isEqualTo(before);
    }

    @Test
    void aDirectoryGoesOnlyOnceItIsEmpty() {
        FilingSystem files = fresh("pc-180");
        files.put("a\\b", new byte[1], Attributes.PLAIN);
        assertThatThrownBy(() -> files.remove("A")).hasMessageContaining("not empty");
        assertThatThrownBy(() -> files.put("A/B/C", new byte[1], Attributes.PLAIN))
                .hasMessageContaining("not a directory");
        files.remove("/A/B");
        files.remove("A");
        assertThat(files.volumes()).isEqualTo(fresh("pc-180").volumes());
    }
}

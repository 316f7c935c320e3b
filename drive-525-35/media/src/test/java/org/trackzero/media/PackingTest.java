package org.trackzero.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.trackzero.media.Fixtures.IMAGES;
import static org.trackzero.media.Fixtures.put;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.part.BadInputException;
import org.trackzero.media.packing.Limits;
import org.trackzero.media.packing.Zip;

class PackingTest {
    private static final byte[] SSD = Fixtures.dfs(2_560, 800);

    private static final LocalDateTime ENTRY_TIME = LocalDateTime.of(1994, 5, 6, 7, 8, 10);

    @TempDir
    Path directory;

    private static byte[] gzip(byte[] data) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (GZIPOutputStream gzip = new GZIPOutputStream(out)) {
            gzip.write(data);
        }
        return out.toByteArray();
    }

    private static byte[] zip(int method, String... names) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.setComment("about the zip");
            for (String name : names) {
                ZipEntry entry = new ZipEntry(name);
                entry.setComment("about " + name);
                entry.setMethod(method);
                entry.setTimeLocal(ENTRY_TIME);
                if (method == ZipEntry.STORED) {
                    entry.setSize(SSD.length);
                    CRC32 crc = new CRC32();
                    crc.update(SSD);
                    entry.setCrc(crc.getValue());
                }
                zip.putNextEntry(entry);
                zip.write(SSD);
            }
        }
        return out.toByteArray();
    }

    @Test
    void gzipKeepsTheNameInItsHeader() throws IOException {
        byte[] plain = gzip(SSD);
        byte[] header = put(put(Arrays.copyOf(plain, 10), 3, "\010"), 10, "real.ssd\000");
        Image image =
                IMAGES.open(put(header, header.length, Arrays.copyOfRange(plain, 10, plain.length)), "download.GZ");
        byte[] data = Fixtures.write(image.disk(), 1, 0, 0, 7);

        byte[] saved = image.toBytes();

        assertThat(saved).startsWith(header);
        assertThat(new GZIPInputStream(new ByteArrayInputStream(saved)).readAllBytes())
                .isEqualTo(put(SSD, 2_560, data));
    }

    @ParameterizedTest
    @ValueSource(ints = {ZipEntry.STORED, ZipEntry.DEFLATED})
    void zipKeepsItsOtherEntries(int method) throws IOException {
        String[] names = {"read me.txt", "d\u00e9mo/Game.SSD", "__MACOSX/d\u00e9mo/._Game.SSD", "cover.png"};
        Image image = IMAGES.open(zip(method, names), "a.zip");
        byte[] expected = put(SSD, 5_120, Fixtures.write(image.disk(), 2, 0, 0, 7));

        byte[] saved = image.toBytes();

        // One of these reads the directory, and the other the local headers.
        try (ZipFile zip = new ZipFile(
                        Files.write(directory.resolve("a.zip"), saved).toFile());
                ZipInputStream stream = new ZipInputStream(new ByteArrayInputStream(saved))) {
            assertThat(zip.getComment()).isEqualTo("about the zip");
            for (String name : names) {
                assertThat(stream.getNextEntry().getName()).isEqualTo(name);
                assertThat(zip.getEntry(name).getTimeLocal()).isEqualTo(ENTRY_TIME);
                assertThat(zip.getEntry(name).getComment()).isEqualTo("about " + name);
                assertThat(zip.getInputStream(zip.getEntry(name)).readAllBytes())
                        .isEqualTo(stream.readAllBytes())
                        .isEqualTo(name.equals(names[1]) ? expected : SSD);
            }
        }
    }

    @Test
    void listsWhatAZipHoldsWhenItIsNotOneImage() {
        assertThatThrownBy(() -> IMAGES.open(zip(ZipEntry.DEFLATED, "a.ssd", "b\033[2J.st"), "two.zip"))
                .hasMessage(
                        "two.zip: the zip holds 2 images (a.ssd, b\\x1B[2J.st); select one by adding its name or number,"
                                + " as in two.zip@a.ssd");
        assertThatThrownBy(() -> IMAGES.open(zip(ZipEntry.DEFLATED, "a.txt", "b.txt"), "none.zip"))
                .hasMessageContaining("no disk image, only a.txt, b.txt");
    }

    @ParameterizedTest
    @ValueSource(strings = {"new.ssd.gz", "new.ssd.zip"})
    void packsANewImageByItsName(String name) {
        byte[] file = IMAGES.create(Fixtures.layout("dfs-40").formatted(), name);
        assertThat(file.length).isLessThan(1_000);
        assertThat(Fixtures.describeGeometry(IMAGES.open(file, name).disk())).isEqualTo("40x1x10");
    }

    @Test
    void refusesDecompressionBombs() throws IOException {
        byte[] zeros = new byte[Limits.MAX_BYTES + 1];
        assertThatThrownBy(() -> Zip.pack("a.ssd", zeros)).hasMessageContaining("limit is 48 MiB");
        ByteArrayOutputStream bomb = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bomb)) {
            out.putNextEntry(new ZipEntry("a.ssd"));
            out.write(zeros);
        }
        byte[] zip = bomb.toByteArray();
        assertThatThrownBy(() -> IMAGES.open(zip, "a.zip")).hasMessageContaining("limit is 100 MiB");
        byte[] member = gzip(new byte[1 << 20]);
        ByteArrayOutputStream members = new ByteArrayOutputStream();
        IntStream.range(0, 2_000).forEach(i -> members.writeBytes(member));
        assertThatThrownBy(() -> IMAGES.open(members.toByteArray(), "a.ssd.gz"))
                .hasMessageContaining("limit is 100 MiB");
    }

    @Test
    void aDamagedArchiveIsRefusedOrGivesTheRightData() throws IOException {
        Random random = new Random(1);
        Map<String, byte[]> files = Map.of("a.ssd.gz", gzip(SSD), "a.zip", zip(ZipEntry.DEFLATED, "a.ssd", "b.txt"));
        new TreeMap<>(files).forEach((name, file) -> {
            for (int i = 0; i < 300; i++) {
                byte[] cut = Arrays.copyOf(file, random.nextInt(file.length - 20));
                assertThatThrownBy(() -> IMAGES.open(cut, name)).isInstanceOf(BadInputException.class);
                byte[] damaged = file.clone();
                damaged[Math.floorMod(random.nextInt(260) - 200, file.length)] = (byte) random.nextInt();
                try {
                    assertThat(Fixtures.read(IMAGES.open(damaged, name).disk(), 0, 0, 9))
                            .isEqualTo(Arrays.copyOfRange(SSD, 2_304, 2_560));
                } catch (BadInputException refusal) {
                    assertThat(refusal).hasMessageStartingWith(name);
                }
            }
        });
    }

    @Test
    void keepsCodePage437NamesAndSavesAGzipStreamInsideAZip() throws IOException {
        Charset codePage = Charset.forName("IBM437");
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(file, codePage)) {
            zip.putNextEntry(new ZipEntry("men\u00fc.txt"));
            zip.putNextEntry(new ZipEntry("a.ssd"));
            zip.write(gzip(SSD));
        }
        Image image = IMAGES.open(file.toByteArray(), "a.zip");
        byte[] expected = put(SSD, 2_560, Fixtures.write(image.disk(), 1, 0, 0, 7));

        try (ZipInputStream saved = new ZipInputStream(new ByteArrayInputStream(image.toBytes()))) {
            assertThat(saved.getNextEntry().getName()).isEqualTo("men\u00fc.txt");
            assertThat(saved.getNextEntry().getName()).isEqualTo("a.ssd");
            assertThat(new GZIPInputStream(saved).readAllBytes()).isEqualTo(expected);
        }
    }
}

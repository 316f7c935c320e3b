package org.trackzero.images;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.codec.Crc;
import org.trackzero.codec.Marks;

/** One ROM reads a protected disk here and on Hatari, and both must find what the file says. */
class StxTest {
    private static final int STEADY = 200;
    private static final int CAPACITY = 0x1000;

    /** A sector to read, and what must come of it: the error bits, the data, and how long each quarter takes. */
    private record Read(int track, int number, int status, ByteBuffer data, List<Double> quarters) {}

    @TempDir
    Path directory;

    private final List<Read> reads = new ArrayList<>();

    private byte[] expect(int track, int number, int status, byte[] data, Double... quarters) {
        reads.add(new Read(track, number, status, ByteBuffer.wrap(data), List.of(quarters)));
        return data;
    }

    private byte[] plain(int track, int number, int status, Double... quarters) {
        return expect(track, number, status, Samples.noise(512, track * 16L + number), quarters);
    }

    private static byte[] field(int mark, byte[] contents) {
        ByteBuffer field = ByteBuffer.allocate(contents.length + 6)
                .put(new byte[] {(byte) 0xA1, (byte) 0xA1, (byte) 0xA1, (byte) mark})
                .put(contents);
        int crc = Crc.PRESET;
        for (int i = 0; i < contents.length + 4; i++) {
            crc = Crc.update(crc, field.get(i));
        }
        return field.putChar((char) crc).array();
    }

    private void writeDisk(int revision) throws IOException {
        StxFile file = new StxFile(revision);
        file.sector(75, 1, plain(0, 1, 0, 1.0, 1.0, 1.0), 0, 0);
        file.sector(689, 2, plain(0, 2, StxFile.DELETED), StxFile.DELETED, 0);
        file.sector(1_303, 3, plain(0, 3, StxFile.CRC_ERROR), StxFile.CRC_ERROR, 0);
        file.sector(1_917, 4, new byte[512], StxFile.NOT_FOUND, 0);
        expect(0, 4, StxFile.NOT_FOUND, new byte[0]);
        file.sector(2_531, 5, plain(0, 5, 0, 1.05, 1.05, 1.05), 0, 17_203);
        Double[] quarters = revision == 2 ? new Double[] {0.953, 1.0, 1.047} : new Double[] {1.047, 0.953, 1.0};
        file.sector(3_145, 6, plain(0, 6, 0, quarters), StxFile.VARYING, 0);
        if (revision == 2) {
            file.times(IntStream.range(0, 32).map(block -> new int[] {127, 121, 127, 133}[block / 8]));
        }
        file.sector(5_740, 7, plain(0, 7, 0), 0, 0).endTrack();

        byte[] mask = new byte[512];
        Arrays.fill(mask, (byte) 0xFF);
        Arrays.fill(mask, STEADY, STEADY + 32, (byte) 0x0F);
        file.sector(75, 1, plain(1, 1, StxFile.CRC_ERROR), StxFile.FUZZY | StxFile.CRC_ERROR, 0)
                .mask(mask)
                .endTrack();
        plain(1, 1, StxFile.CRC_ERROR);

        // Sector 2 lies inside sector 1, with a short gap 2, on a track that has text in a gap.
        byte[] inner = expect(2, 2, 0, Samples.noise(128, 1));
        byte[] outer = expect(2, 1, StxFile.CRC_ERROR, new byte[512]);
        ByteBuffer.wrap(outer).put(40, field(Marks.ID, new byte[] {2, 0, 2, 0})).put(75, field(Marks.DATA, inner));
        ByteBuffer image = ByteBuffer.allocate(6_270).put(20, "HIDDEN".getBytes(StandardCharsets.US_ASCII));
        image.put(100, field(Marks.ID, new byte[] {2, 0, 1, 2}))
                .put(144, field(Marks.DATA, outer))
                .put(100, (byte) 0x14)
                .putChar(660, (char) 0);
        file.image(image.array())
                .sector(101, 1, outer, StxFile.CRC_ERROR, 0)
                .sector(189, 2, inner, 0, 0)
                .endTrack();

        byte[] nine = Samples.noise(9 * 512, 9);
        expect(3, 9, 0, Arrays.copyOfRange(nine, 8 * 512, 9 * 512));
        Files.write(
                directory.resolve("disk.stx"), file.plainTrack(nine).endTrack().toBytes());
        expect(4, 1, StxFile.NOT_FOUND, new byte[0]);
    }

    private void assemble() throws Exception {
        try (InputStream source = StxTest.class.getResourceAsStream("sector-timer.s")) {
            Files.copy(source, directory.resolve("rom.s"));
        }
        Files.write(
                directory.resolve("sectors.s"),
                reads.stream()
                        .map(read -> ".word " + read.track + "," + read.number)
                        .toList());
        new Programs(directory).run("m68k-linux-gnu-as -m68000 -o rom.o rom.s");
        new Programs(directory).run("m68k-linux-gnu-objcopy -O binary rom.o test.rom");
    }

    private void check(byte[] bytes) {
        ByteBuffer ram = ByteBuffer.wrap(bytes);
        double standardQuarter = (ram.getInt(0x800 + 31 * 4) - ram.getInt(0x800 + 7 * 4)) / 3.0;
        Set<ByteBuffer> fuzzy = new HashSet<>();
        for (int i = 0; i < reads.size(); i++) {
            Read read = reads.get(i);
            String name = "track " + read.track + " sector " + read.number;
            byte[] got = Arrays.copyOfRange(bytes, i * CAPACITY, i * CAPACITY + read.data.limit());
            if (read.track == 1) {
                fuzzy.add(ByteBuffer.wrap(got.clone()));
                IntStream.range(STEADY, STEADY + 32)
                        .forEach(at -> got[at] = (byte) ((got[at] & 0x0F) | (read.data.get(at) & 0xF0)));
            }
            assertThat(ram.get(i * CAPACITY + 0x401) & 0x3C).as(name).isEqualTo(read.status);
            assertThat(got).as(name).isEqualTo(read.data.array());
            for (int quarter = 0; quarter < read.quarters.size(); quarter++) {
                int at = i * CAPACITY + 0x800 + (quarter * 8 + 7) * 4;
                assertThat((ram.getInt(at + 8 * 4) - ram.getInt(at)) / standardQuarter)
                        .as(name)
                        .isCloseTo(read.quarters.get(quarter), within(0.015));
            }
        }
        assertThat(fuzzy).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void anStReadsWhatTheFileSays(int revision) throws Exception {
        writeDisk(revision);
        assemble();
        try (Guest guest = new Guest(
                directory,
                Map.of(
                        "base",
                        "atari-st",
                        "rom.os",
                        directory.resolve("test.rom").toString()))) {
            check(guest.play("insert 0 disk.stx;wait 7s;peek 0x7FFFE 2;expect bytes 0x60 0x0D;peek 0x10000 0x10000")
                    .bytes());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void soDoesHatari(int revision) throws Exception {
        writeDisk(revision);
        assemble();
        Files.writeString(directory.resolve("start.ini"), "b VBL = 500 :once :file dump.ini\n");
        Files.writeString(directory.resolve("dump.ini"), "savebin ram.bin $10000 $10000\nquit 0\n");
        new Programs(directory)
                .run(
                        "hatari --machine st --memsize 1 --tos test.rom --patch-tos off --disk-a disk.stx --fastfdc off --sound off"
                                + " --fast-boot off --timer-d off --fast-forward on --confirm-quit off --parse start.ini --run-vbls 600");

        check(Files.readAllBytes(directory.resolve("ram.bin")));
    }

    @Test
    void readTrackFindsWhatTheImageHidesInAGap() throws IOException {
        writeDisk(2);
        try (Guest guest = new Guest(directory, Map.of("base", "bare"))) {
            byte[] track = guest.play("insert 0 disk.stx;select 0;write data 2;exec 0x10;exec 0xE8")
                    .bytes();
            assertThat(new String(track, StandardCharsets.ISO_8859_1)).contains("HIDDEN");
        }
    }
}

package org.trackzero.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.trackzero.conformance.StLoader.CRC_ERROR;
import static org.trackzero.conformance.StLoader.DELETED;
import static org.trackzero.conformance.StLoader.GOOD;
import static org.trackzero.conformance.StLoader.NOT_FOUND;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.disk.CellSpan;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.FluxSpan;
import org.trackzero.api.disk.Track;
import org.trackzero.codec.CellCode;
import org.trackzero.codec.Gaps;
import org.trackzero.codec.Marks;
import org.trackzero.codec.SectorId;
import org.trackzero.codec.TrackBuilder;
import org.trackzero.conformance.StLoader.Result;

/** The techniques of Jean Louis-Guerin's catalogue of ST copy protections: a key disk for each, and its check. */
class ProtectionTest {
    private static final Gaps GAPS = Gaps.of(Encoding.MFM, 60, 40);
    private static final int CELL = TrackBuilder.standardPitch(Encoding.MFM);

    private static TrackBuilder track() {
        return new TrackBuilder(Encoding.MFM).leadIn(GAPS);
    }

    private static SectorId id(int sector) {
        return new SectorId(0, 0, sector, 2);
    }

    private static byte[] data(int seed, int length) {
        byte[] bytes = new byte[length];
        new Random(seed).nextBytes(bytes);
        return bytes;
    }

    private static byte[] data(int seed) {
        return data(seed, 512);
    }

    private static TrackBuilder plain(TrackBuilder track, int sector) {
        return track.sector(id(sector), Marks.DATA, data(sector), GAPS);
    }

    /** A track that has reached the first data byte of sector 1. */
    private static TrackBuilder inSectorOne() {
        return track().fill(0, 12).id(id(1)).gap(22).fill(0, 12).mark(Marks.DATA);
    }

    private static void assertReads(StLoader loader, int sector, int status, byte[] bytes) {
        Result result = loader.readSector(sector);
        assertThat(result.status()).as("status of sector %d", sector).isEqualTo(status);
        assertThat(result.bytes()).isEqualTo(bytes);
    }

    private static void assertMissing(StLoader loader, int sector, int status) {
        assertReads(loader, sector, status, new byte[0]);
    }

    @Test
    void extraTracksLieBeyondCylinder79AndAnotherIsUnformatted() {
        Disk disk = Disk.of(
                83,
                1,
                (cylinder, side) -> cylinder == 79
                        ? Track.BLANK
                        : track().sector(new SectorId(cylinder, 0, 1, 2), Marks.DATA, data(cylinder), GAPS)
                                .build());
        try (StLoader loader = new StLoader(disk)) {
            loader.seek(79);
            assertMissing(loader, 1, NOT_FOUND);
            for (int cylinder = 80; cylinder <= 82; cylinder++) {
                loader.seek(cylinder);
                assertReads(loader, 1, GOOD, data(cylinder));
            }
        }
    }

    /** Twelve fit only with the shortest gaps and cells 7% short. */
    @ParameterizedTest
    @CsvSource({"11, 22", "12, 12"})
    void extraSectorsFitATrackWithShortGaps(int sectors, int gap2) {
        Gaps tight = new Gaps(0, 3, 3, gap2, 12, 2);
        TrackBuilder track = new TrackBuilder(Encoding.MFM).gap(sectors == 11 ? 10 : 3);
        IntStream.rangeClosed(1, sectors).forEach(sector -> track.sector(id(sector), Marks.DATA, data(sector), tight));
        try (StLoader loader = new StLoader(track.buildToFit())) {
            IntStream.rangeClosed(1, sectors).forEach(sector -> assertReads(loader, sector, GOOD, data(sector)));
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 128, 3", "1, 256, 3", "2, 512, 3", "3, 1024, 1"})
    void aShortSectorLeavesTheDmaCountUnspent(int code, int size, int dmaStatus) {
        Track track = track().sector(new SectorId(0, 0, 1, code), Marks.DATA, data(1, size), GAPS)
                .build();
        try (StLoader loader = new StLoader(track)) {
            assertReads(loader, 1, GOOD, data(1, size));
            assertThat(loader.value("read16 $FF8606") & 3).isEqualTo(dmaStatus);
        }
    }

    /** The ID takes bytes 72 to 81 of the recording, and the data starts at 120. */
    @ParameterizedTest
    @ValueSource(ints = {73, 78, 100, 400})
    void aFieldMayCrossTheIndex(int bytesBeforeIndex) {
        try (StLoader loader = new StLoader(plain(track(), 1).buildFrom(Track.TURN - bytesBeforeIndex * 16 * CELL))) {
            assertReads(loader, 1, GOOD, data(1));
        }
    }

    @Test
    void anIdMayLieAboutItsTrackSideSectorAndLength() {
        Track track = track().sector(new SectorId(0xB2, 7, 0xF7, 0xFF), Marks.DATA, data(1, 1024), GAPS)
                .build();
        try (StLoader loader = new StLoader(track)) {
            assertThat(loader.readIds(1).hex()).startsWith("B207F7FF");
            assertMissing(loader, 0xF7, NOT_FOUND);
            loader.bench.play("write track $B2");
            assertReads(loader, 0xF7, GOOD, data(1, 1024));
        }
    }

    @Test
    void aCopierCannotWriteSectorF7() {
        try (StLoader loader = new StLoader(Track.BLANK)) {
            loader.bench.play("exec $F0 $4E*60 0*12 $F5*3 $FE 0 0 $F7 2 $F7 $4E*22 0*12 $F5*3 $FB 1*512 $F7 $4E");
            assertMissing(loader, 0xF7, NOT_FOUND);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0xFC, 0xFD, 0xFF})
    void anIdMayHaveAnUnusualMark(int mark) {
        TrackBuilder track =
                track().fill(0, 12).mark(mark).bytes(id(1).toBytes()).crc().gap(22);
        try (StLoader loader = new StLoader(
                track.fill(0, 12).mark(Marks.DATA).bytes(data(1)).crc().build())) {
            assertReads(loader, 1, GOOD, data(1));
        }
    }

    @Test
    void anIdWithABadCrcIsListedButItsSectorIsNotFound() {
        TrackBuilder track = track().fill(0, 12)
                .mark(Marks.ID)
                .bytes(id(1).toBytes())
                .badCrc()
                .gap(22);
        try (StLoader loader = new StLoader(
                track.fill(0, 12).mark(Marks.DATA).bytes(data(1)).crc().build())) {
            Result ids = loader.readIds(1);
            assertThat(ids.status()).isEqualTo(CRC_ERROR);
            assertThat(ids.hex()).startsWith("00000102");
            assertMissing(loader, 1, NOT_FOUND | CRC_ERROR);
        }
    }

    @Test
    void ofTwoSectorsWithOneNumberTheNextToPassWins() {
        TrackBuilder track = plain(plain(track(), 1), 2).sector(id(1), Marks.DATA, data(9), GAPS);
        try (StLoader loader = new StLoader(plain(track, 3).build())) {
            loader.readSector(2);
            assertReads(loader, 1, GOOD, data(9));
            loader.readSector(3);
            assertReads(loader, 1, GOOD, data(1));
        }
    }

    @Test
    void aSectorMayLieInsideAnother() {
        Track track = plain(inSectorOne().gap(16), 2).build();
        try (StLoader loader = new StLoader(track)) {
            Result outer = loader.readSector(1);
            assertThat(outer.status()).isEqualTo(CRC_ERROR);
            assertThat(outer.hex()).contains("A1A1A1FE00000202");
            assertThat(outer.bytes()).endsWith(Arrays.copyOf(data(2), 512 - 76));
            assertReads(loader, 2, GOOD, data(2));
        }
    }

    @Test
    void sectorsMayHaveOtherMarksNoDataOrABadCrc() {
        TrackBuilder track = inSectorOne()
                .bytes(data(1))
                .badCrc()
                .gap(40)
                .fill(0, 12)
                .id(id(2))
                .gap(60);
        for (int mark = 0xF8; mark <= 0xFA; mark++) {
            track.sector(id(mark), mark, data(mark), GAPS);
        }
        try (StLoader loader = new StLoader(track.build())) {
            assertReads(loader, 1, CRC_ERROR, data(1));
            assertMissing(loader, 2, NOT_FOUND);
            assertReads(loader, 0xF8, DELETED, data(0xF8));
            assertReads(loader, 0xF9, DELETED, data(0xF9));
            assertReads(loader, 0xFA, GOOD, data(0xFA));
        }
    }

    /** 6,250 bytes are read, and the last ten stay in the FIFO. */
    @Test
    void aDataTrackHasNoIdsAndLosesItsLastBytesInTheFifo() {
        byte[] payload = Bench.filled(0x77, 6200);
        Track track = new TrackBuilder(Encoding.MFM)
                .fill(0xFF, 8)
                .cells(CellCode.SYNC_A1, 16)
                .bytes(payload)
                .build();
        try (StLoader loader = new StLoader(track)) {
            assertMissing(loader, 1, NOT_FOUND);
            assertThat(loader.readTrack().bytes()).hasSize(6240).containsSequence(payload);
        }
    }

    @Test
    void gapsMayHideTextAndBytesThatWriteTrackCannotWrite() {
        byte[] secret = "KEY\u00F5\u00F6\u00F7".getBytes(StandardCharsets.ISO_8859_1);
        TrackBuilder track = track().fill(0, 12).id(id(1)).gap(8).bytes(secret).gap(8);
        try (StLoader loader = new StLoader(
                track.fill(0, 12).mark(Marks.DATA).bytes(data(1)).crc().build())) {
            assertReads(loader, 1, GOOD, data(1));
            assertThat(loader.readTrack().bytes()).containsSequence(secret);
        }
    }

    @Test
    void anOddRunOfSyncsShowsOnlyInReadTrack() {
        TrackBuilder track =
                track().fill(0, 12).cells(0x4489_4489_4489_4489L, 64).id(id(1));
        try (StLoader loader = new StLoader(track.build())) {
            assertThat(loader.readTrack().hex()).contains("0014" + "A1".repeat(6) + "FE00000102");
            assertMissing(loader, 1, NOT_FOUND);
        }
    }

    /** The bytes are Claus Brod's, for track 41. */
    @Test
    void aSyncMarkInDataGarblesReadTrackButNotReadSector() {
        Track track = track().sector(new SectorId(0x29, 0, 1, 2), Marks.DATA, data(1), GAPS)
                .build();
        try (StLoader loader = new StLoader(track)) {
            assertThat(loader.readTrack().hex()).contains("A1A1FE147FFE");
            loader.bench.play("write track $29");
            assertReads(loader, 1, GOOD, data(1));
        }
    }

    /** Reads sector 1 eight times, and gives the offsets at which the reads differ. */
    private static int[] changingBytes(Track track) {
        try (StLoader loader = new StLoader(track)) {
            List<Result> reads =
                    Stream.generate(() -> loader.readSector(1)).limit(8).toList();
            assertThat(reads).extracting(Result::status).contains(CRC_ERROR).isSubsetOf(CRC_ERROR, GOOD);
            return IntStream.range(0, 512)
                    .filter(at -> reads.stream()
                            .anyMatch(read -> read.bytes()[at] != reads.get(0).bytes()[at]))
                    .toArray();
        }
    }

    /** As in Dungeon Master: bytes of $68, some with the first clock moved to the edge of the top bit's window. */
    @Test
    void fuzzyBitsChangeFromReadToReadAndTheOthersDoNot() {
        Track clean = inSectorOne().fill(0x68, 512).crc().build();
        CellSpan cells = (CellSpan) clean.spans().get(0);
        IntUnaryOperator angleOf = cell -> {
            int offset = cell / 16 - 120;
            boolean fuzzy = cell % 16 == 0 && offset >= 32 && offset < 480 && offset % 4 == 0;
            return (int) cells.reversalAt(cell) + (fuzzy ? CELL / 2 : 0);
        };
        int[] angles = IntStream.range(0, cells.cells().count())
                .filter(cells.cells()::get)
                .map(angleOf)
                .toArray();
        assertThat(Arrays.stream(changingBytes(Track.of(List.of(FluxSpan.of(0, Track.TURN, angles))))))
                .hasSizeGreaterThan(20)
                .allMatch(at -> at >= 32 && at < 480 && at % 4 == 0);
    }

    @Test
    void aBlankStretchInASectorReadsDifferentlyEachTime() {
        assertThat(Arrays.stream(changingBytes(
                        inSectorOne().bytes(data(1, 256)).weak(256).crc().build())))
                .hasSizeGreaterThan(200)
                .allMatch(at -> at >= 256);
    }

    @Test
    void aPartlyUnformattedTrackKeepsItsSectorsAndChangesElsewhere() {
        try (StLoader loader = new StLoader(plain(track(), 1).weak(5000).build())) {
            byte[] first = loader.readTrack().bytes();
            assertThat(Arrays.mismatch(first, loader.readTrack().bytes())).isBetween(660, 720);
            assertReads(loader, 1, GOOD, data(1));
        }
    }

    /** Copylock times its slow sector against a normal one. 496 bytes take 15,872 us at the usual rate. */
    @ParameterizedTest
    @ValueSource(doubles = {0.95, 0.97, 1, 1.03, 1.042})
    void aLongOrShortSectorTakesItsOwnTime(double stretch) {
        try (StLoader loader =
                new StLoader(plain(track().pitch(CELL * stretch), 1).pitch(CELL).build())) {
            loader.startRead(1, 1);
            long first = loader.whenMoved(16);
            assertThat((loader.whenMoved(512) - first) / 1000.0).isCloseTo(15_872 * stretch, within(10.0));
            assertThat(loader.finish().status()).isEqualTo(GOOD);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {6000, 6500})
    void aLongOrShortTrackHoldsItsOwnNumberOfBytes(int length) {
        try (StLoader loader =
                new StLoader(new TrackBuilder(Encoding.MFM).fill(0xFF, length).buildToFit())) {
            assertThat(loader.readTrack().bytes().length).isBetween(length - 16, length);
        }
    }

    /** Macrodos watches the DMA address. The figures are Hatari's; a quarter takes 4,096 us at the usual rate. */
    @Test
    void theQuartersOfASectorMayPassAtDifferentRates() {
        double[] stretches = {1, 1.047, 0.953, 1};
        TrackBuilder track = inSectorOne();
        Arrays.stream(stretches).forEach(stretch -> track.pitch(CELL * stretch).bytes(data(1, 128)));
        try (StLoader loader = new StLoader(track.crc().build())) {
            loader.startRead(1, 1);
            long last = loader.whenMoved(128);
            for (int quarter = 1; quarter < 4; quarter++) {
                long now = loader.whenMoved(128 * (quarter + 1));
                assertThat((now - last) / 1000.0).isCloseTo(4096 * stretches[quarter], within(10.0));
                last = now;
            }
            assertThat(loader.finish().status()).isEqualTo(GOOD);
        }
    }

    /** Sector 2 is half a bit out of step, so it reads the clock bits, which after real zeros would be ones. */
    @Test
    void aNoFluxAreaReadsAsZeroInBothDataAndClockBits() {
        TrackBuilder track =
                inSectorOne().gap(16).cells(0, 1).fill(0, 12).id(id(2)).gap(22);
        track.fill(0, 12).mark(Marks.DATA).fill(0, 24).silent(200).fill(0, 300);
        try (StLoader loader = new StLoader(track.build())) {
            for (int turn = 0; turn < 2; turn++) {
                assertThat(loader.readSector(1).hex().substring(2 * 90, 2 * 310))
                        .matches("(FF)+..(00){198,}..(FF)+");
                assertThat(loader.readSector(2).bytes()).startsWith(new byte[224]);
            }
        }
    }
}

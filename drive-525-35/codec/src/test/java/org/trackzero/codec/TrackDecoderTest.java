package org.trackzero.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.trackzero.api.disk.CellSpan;
import org.trackzero.api.disk.Cells;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.FluxSpan;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;
import org.trackzero.codec.Sector.State;

class TrackDecoderTest {
    private static final SectorId ID = new SectorId(5, 0, 3, 1);
    private static final byte[] DATA = random(256, 1);

    private static byte[] random(int length, int seed) {
        byte[] bytes = new byte[length];
        new Random(seed).nextBytes(bytes);
        return bytes;
    }

    private static TrackBuilder upToId(Encoding encoding) {
        return new TrackBuilder(encoding).gap(40).fill(0, 12);
    }

    private static TrackBuilder upToData(Encoding encoding) {
        return upToId(encoding).id(ID).gap(11).fill(0, 6);
    }

    private static TrackBuilder oneSector(Encoding encoding) {
        return upToData(encoding).mark(Marks.DATA).bytes(DATA).crc();
    }

    private static List<State> states(Track track) {
        return TrackDecoder.sectors(track).stream().map(Sector::state).toList();
    }

    private static void assertOneGoodSector(Track track) {
        assertThat(states(track)).containsExactly(State.GOOD);
        assertThat(TrackDecoder.sectors(track).get(0).data()).isEqualTo(DATA);
    }

    @ParameterizedTest
    @EnumSource
    void tellsEachKindOfDamage(Encoding encoding) {
        assertThat(states(
                        upToData(encoding).mark(Marks.DATA).bytes(DATA).badCrc().build()))
                .containsExactly(State.BAD_DATA_CRC);
        assertThat(states(upToData(encoding).build())).containsExactly(State.NO_DATA);
        assertThat(states(upToId(encoding)
                        .mark(Marks.ID)
                        .bytes(ID.toBytes())
                        .badCrc()
                        .build()))
                .containsExactly(State.BAD_ID_CRC);
        assertThat(states(upToData(encoding)
                        .mark(Marks.DATA)
                        .fill(1, 99)
                        .weak(157)
                        .crc()
                        .build()))
                .containsExactly(State.WEAK);
        assertThat(states(upToData(encoding)
                        .mark(Marks.DATA)
                        .fill(1, 99)
                        .silent(157)
                        .crc()
                        .build()))
                .containsExactly(State.BAD_DATA_CRC);
    }

    @Test
    void findsNothingOnBlankOrSilentSurface() {
        assertThat(states(Track.BLANK)).isEmpty();
        assertThat(states(Track.of(List.of(new Span.Silent(0, Track.TURN))))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "FM, 13, NO_DATA",
        "FM, 14, GOOD",
        "FM, 29, GOOD",
        "FM, 30, NO_DATA",
        "MFM, 4, GOOD",
        "MFM, 42, GOOD",
        "MFM, 43, NO_DATA"
    })
    void takesADataMarkOnlyInsideTheChipsWindow(Encoding encoding, int between, State expected) {
        int syncs = encoding == Encoding.MFM ? 3 : 0;
        TrackBuilder track = upToId(encoding).id(ID).gap(between - syncs - 1).fill(0, 1);
        assertThat(states(track.mark(Marks.DATA).bytes(DATA).crc().build())).containsExactly(expected);
    }

    @ParameterizedTest
    @CsvSource({"0xF8, 1", "0xFC, 0"})
    void needsThreeZeroBitsBeforeAnFmMark(int before, int found) {
        assertThat(states(new TrackBuilder(Encoding.FM)
                        .gap(9)
                        .fill(before, 1)
                        .id(ID)
                        .build()))
                .hasSize(found);
    }

    @Test
    void takesAFourthSyncBeforeDataButNotBeforeAnId() {
        assertThat(states(
                        upToId(Encoding.MFM).cells(CellCode.SYNC_A1, 16).id(ID).build()))
                .isEmpty();
        assertOneGoodSector(upToData(Encoding.MFM)
                .cells(CellCode.SYNC_A1, 16)
                .mark(0xFA)
                .bytes(DATA)
                .crc()
                .build());
    }

    @ParameterizedTest
    @CsvSource({"MFM, 0xFC, 0xF9", "MFM, 0xFF, 0xF8", "FM, 0xFE, 0xF9", "FM, 0xFE, 0xFA"})
    void takesEveryMarkThatTheChipDoes(Encoding encoding, int idMark, int dataMark) {
        SectorId odd = new SectorId(200, 7, 247, 0xFD);
        Track track = upToId(encoding)
                .mark(idMark)
                .bytes(odd.toBytes())
                .crc()
                .fill(0, 20)
                .mark(dataMark)
                .bytes(DATA)
                .crc()
                .build();
        assertOneGoodSector(track);
        assertThat(TrackDecoder.sectors(track).get(0))
                .extracting(Sector::id, Sector::mark)
                .containsExactly(odd, dataMark);
    }

    @ParameterizedTest
    @EnumSource
    void readsFieldsAcrossTheIndex(Encoding encoding) {
        int cell = TrackBuilder.standardPitch(encoding);
        for (int cellsEarly = 50 * 16; cellsEarly < 90 * 16; cellsEarly += 23) {
            assertOneGoodSector(oneSector(encoding).buildFrom(Track.TURN - cellsEarly * cell - 777));
        }
    }

    @ParameterizedTest
    @CsvSource({"MFM, 1000", "MFM, 1200", "MFM, 1850", "MFM, 2200", "MFM, 2400", "FM, 2000", "FM, 2400", "FM, 4800"})
    void readsCellsAndFluxAtAnyPitch(Encoding encoding, int pitch) {
        Track track = new TrackBuilder(encoding)
                .pitch(pitch)
                .gap(40)
                .sector(ID, Marks.DATA, DATA, Gaps.of(encoding, 0, 9))
                .build();
        assertOneGoodSector(track);
        assertOneGoodSector(asFlux(track, pitch / 20.0));
    }

    /** With jitter, and a speed that wanders by 2% over the revolution. */
    private static Track asFlux(Track track, double jitter) {
        CellSpan span = (CellSpan) track.spans().get(0);
        Random random = new Random(2);
        int[] angles = IntStream.range(1, span.cells().count() - 1)
                .filter(span.cells()::get)
                .mapToDouble(span::reversalAt)
                .map(at -> at + 0.02 * Track.TURN / (4 * Math.PI) * Math.sin(4 * Math.PI * at / Track.TURN))
                .mapToInt(at -> (int) (at + random.nextGaussian() * jitter))
                .toArray();
        return Track.of(List.of(FluxSpan.of(0, Track.TURN, angles)));
    }

    @ParameterizedTest
    @EnumSource
    void readsADataFieldSplicedInAtAnyPhaseAndSpeed(Encoding encoding) {
        Track old =
                upToData(encoding).mark(Marks.DATA).bytes(random(256, 9)).crc().build();
        int start = (int) upToId(encoding).id(ID).gap(11).angle();
        Cells field = ((CellSpan) new TrackBuilder(encoding)
                        .fill(0, 6)
                        .mark(Marks.DATA)
                        .bytes(DATA)
                        .crc()
                        .gap(1)
                        .buildToFit()
                        .spans()
                        .get(0))
                .cells();
        Random random = new Random(3);
        for (int i = 0; i < 20; i++) {
            double pitch = TrackBuilder.standardPitch(encoding) * (0.96 + 0.08 * random.nextDouble());
            int from = start + random.nextInt(8000);
            CellSpan write = new CellSpan(from, from + (int) (field.count() * pitch), field, from, pitch, 187);
            assertOneGoodSector(old.with(write));
            assertThat(states(old.with(write.cut(from, (from + write.end()) / 2))))
                    .containsExactly(State.BAD_DATA_CRC);
        }
    }

    @Test
    void readsBothDensitiesOnOneTrackAndPrefersTheFirstOfARepeatedNumber() {
        Track track = oneSector(Encoding.FM)
                .gap(10)
                .encoding(Encoding.MFM)
                .gap(20)
                .sector(ID, Marks.DATA, random(256, 4), Gaps.of(Encoding.MFM, 0, 9))
                .build();
        assertThat(TrackDecoder.sectors(track)).extracting(Sector::encoding).containsExactly(Encoding.FM, Encoding.MFM);
        assertThat(TrackDecoder.goodSectors(track))
                .singleElement()
                .extracting(Sector::data)
                .isEqualTo(DATA);
    }

    @Test
    void comparesRevolutions() {
        Track good = oneSector(Encoding.MFM).build();
        Track bad = upToData(Encoding.MFM)
                .mark(Marks.DATA)
                .bytes(random(256, 5))
                .badCrc()
                .build();
        Track other = upToData(Encoding.MFM)
                .mark(Marks.DATA)
                .bytes(random(256, 6))
                .badCrc()
                .build();
        assertOneGoodSector(Track.ofRevolutions(List.of(bad, other, good)));
        assertThat(states(Track.ofRevolutions(List.of(bad, bad)))).containsExactly(State.BAD_DATA_CRC);
        assertThat(states(Track.ofRevolutions(List.of(bad, other, bad)))).containsExactly(State.WEAK);
    }

    @Test
    void neverMistakesMfmDataForAnFmId() {
        DiskLayout layout = DiskLayout.named("st-400").orElseThrow();
        Disk disk = layout.disk(random(layout.geometry().size(), 7));
        for (int cylinder = 0; cylinder < layout.cylinders(); cylinder++) {
            assertThat(states(disk.track(cylinder, 0))).hasSize(10).containsOnly(State.GOOD);
        }
    }

    @Test
    void aTrackThatIsTooLongOverwritesItsBeginningUnlessSqueezed() {
        assertThat(states(oneSector(Encoding.MFM).gap(6250).build())).isEmpty();
        assertOneGoodSector(oneSector(Encoding.MFM).gap(6250).buildToFit());
    }

    /** The cells of an FM field as bytes, which MFM data of those bytes gives again at half its rate. */
    private static byte[] lookalike(boolean withData) {
        TrackBuilder fm = new TrackBuilder(Encoding.FM).fill(0, 4).id(new SectorId(0xFC, 0xE7, 0xFF, 0));
        if (withData) {
            fm.gap(11).fill(0, 6).mark(Marks.DATA).fill(7, 128).crc();
        }
        Cells cells = ((CellSpan) fm.gap(2).buildToFit().spans().get(0)).cells();
        byte[] data = new byte[512];
        for (int i = 0; i < cells.count() / 8; i++) {
            data[76 + i] = (byte) cells.before(i * 8 + 8);
        }
        return data;
    }

    @ParameterizedTest
    @CsvSource({"false, true, GOOD", "true, true, GOOD", "false, false, BAD_DATA_CRC"})
    void dataThatLooksLikeAnFmFieldIsNoSector(boolean withData, boolean goodCrc, State state) {
        TrackBuilder mfm = upToId(Encoding.MFM)
                .id(new SectorId(0, 0, 1, 2))
                .gap(22)
                .fill(0, 12)
                .mark(Marks.DATA)
                .bytes(lookalike(withData));
        // An FM sector in the gap is real, and makes the decoder read the whole track in that density.
        Track track = (goodCrc ? mfm.crc() : mfm.badCrc())
                .gap(20)
                .encoding(Encoding.FM)
                .sector(ID, Marks.DATA, DATA, Gaps.of(Encoding.FM, 16, 10))
                .build();

        assertThat(TrackDecoder.sectors(track))
                .extracting(Sector::encoding, Sector::state)
                .containsExactly(tuple(Encoding.MFM, state), tuple(Encoding.FM, State.GOOD));
    }
}

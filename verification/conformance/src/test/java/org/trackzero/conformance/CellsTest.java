package org.trackzero.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HexFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackzero.api.disk.CellSpan;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;
import org.trackzero.codec.CellCode;
import org.trackzero.codec.SectorId;
import org.trackzero.codec.TrackBuilder;

/** What lies on the disk cell by cell, which no command shows. */
class CellsTest {
    private static final SectorId ID = new SectorId(0, 0, 1, 0);

    /** The cells of one byte of a track that was written from the index. */
    private static int cellsOfByte(Track track, int number) {
        return (int) ((CellSpan) track.spans().get(0)).cells().before(16 * (number + 1)) & 0xFFFF;
    }

    /** The data sheet's table, with clock and data bits interleaved. */
    @ParameterizedTest
    @CsvSource({
        "MFM, $F5, 0x4489", "MFM, $F6, 0x5224", "MFM, $FE, 0x5554", "FM, $F8, 0xF56A", "FM, $F9, 0xF56B",
        "FM, $FA, 0xF56E", "FM, $FB, 0xF56F", "FM, $FC, 0xF77A", "FM, $FD, 0xFFFB", "FM, $FE, 0xF57E"
    })
    void writeTrackLeavesOutClocksOnlyForMarksAndSyncs(Encoding encoding, String value, int cells) {
        try (Bench bench = Bench.withChip("wd1770", encoding, Track.BLANK).play("exec $F0 0 " + value + " 0")) {
            assertThat(cellsOfByte(bench.track(), 1)).isEqualTo(cells);
        }
    }

    /** The ID's CRC ends 32 bytes from the index in MFM, and 17 in FM. The field is 147 or 138 bytes long, and six bits late. */
    @ParameterizedTest
    @CsvSource({"MFM, 22, 54, 201", "FM, 10, 28, 166"})
    void writeSectorTouchesNothingOutsideItsTwoSplices(Encoding encoding, int lead, int opens, int closes) {
        Track before = new TrackBuilder(encoding).fill(0, lead).id(ID).build();
        int byteAngle = 16 * TrackBuilder.standardPitch(encoding);
        try (Bench bench = Bench.withChip("wd1770", encoding, before).play("exec $A8 $77; expect status $80")) {
            Span old = before.spans().get(0);
            assertThat(bench.track().spans())
                    .hasSize(3)
                    .startsWith(old.cut(0, opens * byteAngle + byteAngle * 6 / 8))
                    .endsWith(old.cut(closes * byteAngle + byteAngle * 6 / 8, Track.TURN));
        }
    }

    /** The data sheet's patterns, whose third bit is the one being written. A zero's reversal is its clock. */
    @ParameterizedTest
    @CsvSource({
        "0110, -125",
        "1110, -125",
        "0001, -125",
        "0011, 125",
        "1011, 125",
        "1000, 125",
        "1111, 0",
        "0000, 0",
        "1010, 0"
    })
    void precompensationMovesReversalsBy125Nanoseconds(String bits, int shift) {
        int value = Integer.parseInt(bits, 2);
        try (Bench bench = Bench.withChip("wd1770", Encoding.MFM, Track.BLANK).play("exec $F0 " + value + " 0")) {
            CellSpan written = (CellSpan) bench.track().spans().get(0);
            int cell = bits.charAt(2) == '1' ? 13 : 12;
            assertThat(written.cells().get(cell)).isTrue();
            assertThat(written.reversalAt(cell)).isCloseTo(cell * 2000 + 1000 + shift, within(1.0));
        }
    }

    @ParameterizedTest
    @CsvSource({"wd1772, MFM, $F2, 0", "wd1772, FM, $F0, 0", "wd1773, MFM, $F0, 125", "fd1793, MFM, $F0, 0"})
    void precompensationNeedsMfmAndTheFlagOrPin(String chip, Encoding encoding, String command, int shift) {
        try (Bench bench = Bench.withChip(chip, encoding, Track.BLANK).play("exec " + command + " 0")) {
            assertThat(((CellSpan) bench.track().spans().get(0)).precompensation())
                    .isEqualTo(shift);
        }
    }

    /** The ID lies three bits out of step with the index. beebjit and MAME agree; bit 0 is from the FD1771's sheet. */
    @ParameterizedTest
    @CsvSource({"wd1770, $E0, FE00000100", "fd1771, $E0, FE00000100", "fd1771, $E1, 1FC0000020"})
    void fmReadTrackReframesAtAMarkUnlessToldNotTo(String chip, String command, String expected) {
        Track track = new TrackBuilder(Encoding.FM)
                .fill(0, 10)
                .cells(0b101010, 6)
                .id(ID)
                .build();
        try (Bench bench = Bench.withChip(chip, Encoding.FM, track).play("exec " + command)) {
            assertThat(HexFormat.of().withUpperCase().formatHex(bench.bytes(), 10, 16))
                    .contains(expected);
        }
    }

    /** Hatari's rule: the sync's last cell becomes the last bit of a byte that is delivered early. */
    @ParameterizedTest
    @CsvSource({
        "wd1770, 0, FFFFA1",
        "wd1770, 1, FFFF0B",
        "wd1770, 2, FFFFD0",
        "wd1770, 3, FFFF05",
        "wd1770, 4, FFFFE8A1",
        "wd1770, 8, FFFFFAA1",
        "fd1793, 1, FFFF0B",
        "fd1793, 2, FFFFD0A1",
        "fd1793, 3, FFFF050B"
    })
    void anMfmSyncAtAnyOffsetEndsTheByte(String chip, int extraCells, String expected) {
        TrackBuilder builder = new TrackBuilder(Encoding.MFM).fill(0xFF, 2);
        if (extraCells > 0) {
            builder.cells(0x5555, extraCells);
        }
        Track track = builder.cells(CellCode.SYNC_A1, 16).fill(0xFF, 2).build();
        try (Bench bench = Bench.withChip(chip, Encoding.MFM, track).play("exec $E0")) {
            assertThat(bench.player.fact("bytes")).startsWith(expected + "FFFF4E");
        }
    }
}

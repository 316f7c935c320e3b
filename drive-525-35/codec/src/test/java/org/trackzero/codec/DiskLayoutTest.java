package org.trackzero.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.trackzero.api.disk.CellSpan;
import org.trackzero.api.disk.Cells;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;
import org.trackzero.api.part.BadInputException;

class DiskLayoutTest {
    static List<DiskLayout> layouts() {
        return DiskLayout.standard();
    }

    private static DiskLayout named(String name) {
        return DiskLayout.named(name).orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({
        "dfs-40, 102400",
        "DFS-80, 204800",
        "dfs-40ds, 204800",
        "dfs-80ds, 409600",
        "adfs-s, 163840",
        "adfs-m, 327680",
        "adfs-l, 655360",
        "adfs-d, 819200",
        "adfs-e, 819200",
        "st-360, 368640",
        "st-720, 737280",
        "st-400, 409600",
        "st-800, 819200",
        "st-880, 901120",
        "pc-360, 368640",
        "pc-720, 737280",
        "watford-80, 368640",
        "trdos-80ds, 655360",
        "mgt-800, 819200",
        "coco-35, 161280",
        "kaypro-400, 409600",
        "ibm-3740, 256256",
        "pc-1200, 1228800",
        "pc-1440, 1474560"
    })
    void holdsWhatItsImageFilesDo(String name, int size) {
        assertThat(named(name).geometry().size()).isEqualTo(size);
    }

    @ParameterizedTest
    @CsvSource({
        "st-880, 0, 1 7 2 8 3 9 4 10 5 11 6",
        "trdos-80ds, 0, 1 9 2 10 3 11 4 12 5 13 6 14 7 15 8 16",
        "coco-35, 0, 1 12 5 16 9 2 13 6 17 10 3 14 7 18 11 4 15 8",
        "trs80-fm, 0, 0 5 1 6 2 7 3 8 4 9",
        "trs80-mfm, 0, 0 6 12 1 7 13 2 8 14 3 9 15 4 10 16 5 11 17",
        "watford-80, 1, 15 16 17 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14"
    })
    void ordersSectorsAsTheFormatterDoes(String name, int cylinder, String order) {
        assertThat(named(name).ids(cylinder, 0).stream().map(id -> "" + id.sector()))
                .containsExactly(order.split(" "));
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void lastTrackDecodesToItsData(DiskLayout layout) {
        Geometry geometry = layout.geometry();
        byte[] data = new byte[geometry.size()];
        new Random(1).nextBytes(data);
        Track track = layout.disk(data).track(layout.cylinders() - 1, layout.sides() - 1);

        ByteArrayOutputStream read = new ByteArrayOutputStream();
        TrackDecoder.goodSectors(track).forEach(sector -> read.writeBytes(sector.data()));

        assertThat(read.toByteArray())
                .isEqualTo(Arrays.copyOfRange(data, data.length - geometry.trackSize(), data.length));
        assertThat(TrackDecoder.sectors(track).stream().map(Sector::id))
                .containsExactlyElementsOf(layout.ids(layout.cylinders() - 1, layout.sides() - 1));
        assertThat(track.spans())
                .singleElement()
                .extracting(span -> ((CellSpan) span).pitch())
                .satisfies(pitch -> assertThat(pitch).isCloseTo(layout.rate().pitch(layout.encoding()), within(0.1)));
    }

    @Test
    void recordsTheWellKnownIdOfAPcBootSector() {
        Cells cells =
                ((CellSpan) named("pc-720").formatted().track(0, 0).spans().get(0)).cells();
        byte[] bytes = new byte[10];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) CellCode.data((int) cells.before((159 + i) * 16));
        }
        assertThat(HexFormat.of().formatHex(bytes)).isEqualTo("a1a1a1fe00000102ca6f");
    }

    @Test
    void spellsATrackForWriteTrack() {
        String sector = "00".repeat(12) + "f5f5f5fe03010102f7" + "4e".repeat(22) + "00".repeat(12) + "f5f5f5fb"
                + "e5".repeat(512) + "f7" + "4e".repeat(40);
        assertThat(HexFormat.of().formatHex(named("st-720").writeTrackBytes(3, 1)))
                .startsWith("4e".repeat(60) + sector)
                .hasSize(60 * 2 + 9 * sector.length() + 2);
        assertThat(HexFormat.of().formatHex(named("dfs-80ds").writeTrackBytes(3, 1)))
                .startsWith(
                        "ff".repeat(16) + "00".repeat(6) + "fe03000001f7" + "ff".repeat(11) + "00".repeat(6) + "fbe5");
    }

    @Test
    void shrinksGapsForAnUnusualGeometryAndRefusesAnImpossibleOne() {
        Disk overfull =
                DiskLayout.of(new Geometry(80, 1, Encoding.MFM, 32, 128, 1)).formatted();
        assertThat(TrackDecoder.goodSectors(overfull.track(0, 0))).hasSize(32);
        assertThatThrownBy(() -> DiskLayout.of(new Geometry(80, 2, Encoding.MFM, 12, 512, 1)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("12 sectors of 512 bytes do not fit");
    }
}

package org.trackzero.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.trackzero.formats.Specimens.create;
import static org.trackzero.formats.Specimens.first;
import static org.trackzero.formats.Specimens.imd;
import static org.trackzero.formats.Specimens.imdTrack;
import static org.trackzero.formats.Specimens.join;
import static org.trackzero.formats.Specimens.jv3;
import static org.trackzero.formats.Specimens.noise;
import static org.trackzero.formats.Specimens.pcDisk;
import static org.trackzero.formats.Specimens.put;
import static org.trackzero.formats.Specimens.read;
import static org.trackzero.formats.Specimens.scp;
import static org.trackzero.formats.Specimens.sectors;
import static org.trackzero.formats.Specimens.update;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;
import org.trackzero.api.image.ImageContents;
import org.trackzero.api.part.BadInputException;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.TrackBuilder;

/** One flaw costs one track, and a warning says so. */
class FlawsTest {
    private static final int CYLINDERS = 8;

    private static byte[] sound(String format) {
        return format.equals("scp") ? scp(pcDisk(CYLINDERS), 1) : create(format, pcDisk(CYLINDERS));
    }

    private static byte[] cut(byte[] file, int bytes) {
        return Arrays.copyOf(file, file.length - bytes);
    }

    private static byte[] imdWith(byte[] fourth) {
        return imd(CYLINDERS, cylinder -> cylinder == 3 ? fourth : imdTrack(cylinder, 9, 2, 2));
    }

    @ParameterizedTest
    @CsvSource({
        "dmk, 2000",
        "hfe1, 9000",
        "hfe3, 9000",
        "scp, 20000",
        "imd, 1000",
        "jv3, 1000",
        "msa, 1000",
        "dim, 1000"
    })
    void aFileThatIsALittleShortLosesOnlyItsLastTrack(String format, int missing) {
        ImageContents contents = read(format, cut(sound(format), missing));

        assertThat(contents.doubts()).singleElement().asString().containsAnyOf("truncated", "track 7 side 0");
        assertThat(Arrays.copyOf(sectors(contents.disk()), 7)).containsOnly(9);
        assertThat(first(contents.disk(), 7, 0).data())
                .isEqualTo(first(pcDisk(CYLINDERS), 7, 0).data());
    }

    @ParameterizedTest
    @ValueSource(strings = {"dmk", "hfe1", "hfe3", "imd", "jv3", "msa", "dim"})
    void aShortFileTakesWritesBeforeAndAfterItsEnd(String format) {
        byte[] file = cut(sound(format), 1_000);
        Disk disk = read(format, file).disk();
        int[] before = sectors(disk);
        Disk other = pcDisk(CYLINDERS + 1);
        disk.write(2, 0, other.track(2, 0));
        disk.write(CYLINDERS, 0, other.track(CYLINDERS, 0));
        Disk saved = read(format, update(format, disk, file)).disk();

        assertThat(sectors(saved)).startsWith(before).endsWith(9);
        assertThat(first(saved, 2, 0).data()).isEqualTo(first(other, 2, 0).data());
    }

    @ParameterizedTest
    @ValueSource(strings = {"dmk", "hfe1", "hfe3", "scp", "jv3", "msa"})
    void aFileThatLacksMostOfItsTracksIsRefused(String format) {
        byte[] file = sound(format);

        assertThatThrownBy(() -> read(format, Arrays.copyOf(file, file.length / 3 + 1)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("truncated");
    }

    static Stream<Arguments> flawedFourthTracks() {
        int hfeEntry = 512 + 3 * 4;
        byte[] scp = sound("scp");
        int scpTrack = ByteBuffer.wrap(scp).order(ByteOrder.LITTLE_ENDIAN).getInt(16 + 3 * 8);
        byte[] packed = create(
                "msa",
                DiskLayout.named("st-360").orElseThrow().resized(CYLINDERS, 1).formatted());
        return Stream.of(
                arguments("imd", "a sector of 8 KB", 0, imdWith(imdTrack(3, 1, 6, 6))),
                arguments("imd", "twelve sectors", 11, imdWith(imdTrack(3, 12, 2, 2))),
                arguments("imd", "an unknown type", 4, imdWith(put(imdTrack(3, 9, 2, 2), 5 + 9 + 8, 9))),
                arguments("imd", "an unknown mode", 0, imdWith(put(imdTrack(3, 9, 2, 2), 0, 9))),
                arguments("imd", "an unknown size", 0, imdWith(put(imdTrack(3, 9, 2, 2), 4, 9))),
                arguments("imd", "too high a count", 0, imdWith(put(imdTrack(3, 9, 2, 2), 3, 30))),
                arguments("imd", "two records", 9, imdWith(join(imdTrack(3, 9, 2, 2), imdTrack(3, 5, 2, 2)))),
                arguments("dmk", "a pointer past the end", 8, put(sound("dmk"), 16 + 3 * 0x1900, 0xFF, 0xBF)),
                arguments("hfe1", "too great a length", 9, put(sound("hfe1"), hfeEntry + 2, 0xFE, 0xFF)),
                arguments("hfe1", "no place", 0, put(sound("hfe1"), hfeEntry, 0, 0)),
                arguments("scp", "no header", 0, put(scp.clone(), scpTrack, "XXX")),
                arguments("scp", "a wrong time", 9, put(scp.clone(), scpTrack + 7, 1)),
                arguments("msa", "too long a run", 9, put(packed.clone(), 10 + 3 * 6 + 4, 0x13)),
                arguments("msa", "too short a run", 9, put(packed.clone(), 10 + 3 * 6 + 4, 0x11)),
                arguments("msa", "a wrong length", 9, put(packed.clone(), 10 + 3 * 6 + 1, 9)),
                arguments("jv3", "a non-IBM length", 8, put(sound("jv3"), 3 * 9 * 3 + 2, 0x8F)));
    }

    @ParameterizedTest(name = "{0} with {1}")
    @MethodSource("flawedFourthTracks")
    void aFlawedTrackIsNamedAndTheOthersAreReadAndSaved(String format, String flaw, int kept, byte[] file) {
        ImageContents contents = read(format, file);
        int[] expected = {9, 9, 9, kept, 9, 9, 9, 9};

        assertThat(contents.doubts()).singleElement().asString().startsWith("track 3 side 0 ");
        assertThat(sectors(contents.disk())).isEqualTo(expected);
        if (!format.equals("scp") && Specimens.format(format).writable()) {
            contents.disk().write(5, 0, pcDisk(6).track(5, 0));
            assertThat(sectors(
                            read(format, update(format, contents.disk(), file)).disk()))
                    .isEqualTo(expected);
        }
    }

    @Test
    void oneCrowdedTrackDoesNotChangeAJv3sRate() {
        ImageContents contents = read("jv3", jv3(4, cylinder -> cylinder == 2 ? 23 : 18));

        assertThat(contents.doubts()).singleElement().asString().startsWith("track 2 side 0 has more data than fits");
        assertThat(sectors(contents.disk())).containsExactly(18, 18, 21, 18);
        assertThat(first(contents.disk(), 2, 0).pitch()).isCloseTo(2_000, withinPercentage(6));
    }

    @Test
    void aSparseTrackOfAnEightInchJv3HasTheRateOfTheOthers() {
        ImageContents contents = read("jv3", jv3(4, cylinder -> cylinder == 2 ? 5 : 26));

        assertThat(contents.doubts()).isEmpty();
        assertThat(first(contents.disk(), 2, 0).pitch()).isCloseTo(1_200, withinPercentage(1));
    }

    static Stream<Arguments> headers() {
        return Stream.of(
                arguments("dmk", "RX02", put(sound("dmk"), 4, 0x30)),
                arguments("dmk", "quirks 0x01", put(sound("dmk"), 5, 1)),
                arguments("dmk", "gives 6 cylinders, but it holds 8", put(sound("dmk"), 1, 6)),
                arguments("dmk", "its tracks have 1", put(sound("dmk"), 4, 0)),
                arguments("hfe1", "revision 1", put(sound("hfe1"), 8, 1)),
                arguments("scp", "without the index", put(sound("scp"), 8, 0)),
                arguments("msa", "ends at track 5", put(sound("msa"), 9, 5)),
                arguments("dim", "high-density flag", put(sound("dim"), 13, 1)),
                arguments("dim", "sectors of 1024 bytes", put(sound("dim"), 14, 4, 0)));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("headers")
    void aHeaderThatCannotBeHonouredDrawsAWarning(String format, String warning, byte[] file) {
        ImageContents contents = read(format, file);

        assertThat(contents.doubts()).singleElement().asString().contains(warning);
        assertThat(sectors(contents.disk())).hasSize(CYLINDERS).containsOnly(9);
    }

    @ParameterizedTest
    @ValueSource(strings = {"hfe1", "hfe3"})
    void anHfeKeepsItsWriteProtection(String format) {
        Disk disk = pcDisk(1);
        assertThat(read(format, create(format, disk)).disk().writeProtected()).isFalse();
        assertThat(read(format, put(create(format, disk), 20, 0)).disk().writeProtected())
                .isTrue();
        disk.setWriteProtected(true);
        assertThat(create(format, disk)[20]).isZero();
    }

    @Test
    void cellsWithNoSectorsDrawAWarning() {
        Track amiga = new TrackBuilder(Encoding.MFM)
                .cells(0x4489_4489L, 32)
                .bytes(noise(6_000))
                .build();

        assertThat(read("hfe1", create("hfe1", Disk.of(2, 1, (cylinder, side) -> amiga)))
                        .doubts())
                .singleElement()
                .asString()
                .contains("no FM or MFM sectors");
    }
}

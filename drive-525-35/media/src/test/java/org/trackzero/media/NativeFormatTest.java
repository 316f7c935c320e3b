package org.trackzero.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.disk.CellSpan;
import org.trackzero.api.disk.Cells;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.FluxSpan;
import org.trackzero.api.disk.Pitch;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;
import org.trackzero.api.part.BadInputException;

class NativeFormatTest {
    private static final Images NO_FORMATS = new Images(List::of);

    private static Disk oddDisk() {
        Disk disk = Disk.blank();
        Cells.Builder even = new Cells.Builder();
        LongStream.range(0, 100).forEach(i -> even.append(0x4489_AAAA_5554_9254L + i, 64));
        // The hole leaves two spans that share their cells.
        disk.write(1, 0, Track.of(even.build()).with(new Span.Weak(1_000_000, 2_000_000)));
        Track flux = Track.of(List.of(
                new Span.Silent(0, 10),
                FluxSpan.of(10, 900_000, new int[] {10, 10, 4_000, 899_999}),
                new Span.Weak(900_000, Track.TURN)));
        Cells cells =
                new Cells.Builder().append(0x1234_5678_9ABCL, 64).append(5, 3).build();
        Track cut = Track.BLANK.with(
                new CellSpan(Track.TURN - 50_000, Track.TURN + 50_000, cells, Track.TURN - 60_000.25, 1999.5, 187));
        disk.write(3, 1, Track.ofRevolutions(List.of(flux, cut)));
        disk.setPitch(Pitch.TPI_96);
        disk.setWriteProtected(true);
        return disk;
    }

    @Test
    void holdsEverySpanExactlyWithNoFormatInstalled() {
        assertIsTheOddDisk(NO_FORMATS.create(oddDisk(), "a.tzd"));
    }

    /** Users keep their rescue files, so these are never regenerated. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void opensAStoredFile(int version) throws IOException {
        try (InputStream in = getClass().getResourceAsStream("every-span-version-" + version + ".tzd")) {
            assertIsTheOddDisk(in.readAllBytes());
        }
    }

    private static void assertIsTheOddDisk(byte[] file) {
        Disk disk = oddDisk();
        Disk read = NO_FORMATS.open(file, "renamed").disk();

        assertThat(List.of(read.cylinders(), read.sides(), read.pitch(), read.writeProtected(), read.changed()))
                .isEqualTo(List.of(4, 2, Pitch.TPI_96, true, false));
        for (int trackIndex = 0; trackIndex < 8; trackIndex++) {
            assertThat(read.track(trackIndex / 2, trackIndex % 2))
                    .usingRecursiveComparison()
                    .ignoringFieldsMatchingRegexes(".*found")
                    .isEqualTo(disk.track(trackIndex / 2, trackIndex % 2));
        }
    }

    @Test
    void holdsABlankDisk() {
        assertThat(NO_FORMATS
                        .open(NO_FORMATS.create(Disk.blank(), "a.tzd"), "a.tzd")
                        .disk()
                        .pitch())
                .isEqualTo(Pitch.UNSET);
    }

    @Test
    void refusesAnyChangedByteAndAnyShortening() {
        byte[] file = NO_FORMATS.create(oddDisk(), "a.tzd");
        for (int i = 0; i < file.length; i++) {
            byte[] cut = Arrays.copyOf(file, i);
            byte[] changed = Fixtures.put(file, i, new byte[] {(byte) (file[i] + 1)});
            assertThatThrownBy(() -> NO_FORMATS.open(cut, "a.tzd")).isInstanceOf(BadInputException.class);
            assertThatThrownBy(() -> NO_FORMATS.open(changed, "a.tzd")).isInstanceOf(BadInputException.class);
        }
        assertThatThrownBy(() -> NO_FORMATS.open(Fixtures.put(file, 15, "\003"), "a.tzd"))
                .hasMessageContaining("version 3");
    }
}

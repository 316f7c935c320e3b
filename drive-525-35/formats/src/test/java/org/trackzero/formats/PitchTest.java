package org.trackzero.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trackzero.formats.Specimens.create;
import static org.trackzero.formats.Specimens.jv3;
import static org.trackzero.formats.Specimens.pcDisk;
import static org.trackzero.formats.Specimens.put;
import static org.trackzero.formats.Specimens.read;
import static org.trackzero.formats.Specimens.scp;
import static org.trackzero.formats.Specimens.update;

import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Pitch;
import org.trackzero.api.disk.Track;
import org.trackzero.api.image.ImageContents;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Geometry;
import org.trackzero.codec.TrackBuilder;

/** A disk's pitch comes from its formatted cylinders and its header, and outlasts a save. */
class PitchTest {
    /** Tracks of one short sector, which are quick to make, on the cylinders that are picked. */
    private static Disk disk(int stored, IntPredicate formatted) {
        DiskLayout layout = DiskLayout.of(new Geometry(stored, 1, Encoding.MFM, 1, 128, 1));
        Disk whole = layout.formatted();
        Disk disk = Disk.of(
                stored, 1, (cylinder, side) -> formatted.test(cylinder) ? whole.track(cylinder, 0) : Track.BLANK);
        disk.setPitch(Pitch.UNSET);
        return disk;
    }

    @ParameterizedTest
    @CsvSource({
        "dmk, 40, 43, TPI_48", "dmk, 44, 44, TPI_48", "dmk, 40, 50, TPI_48", "dmk, 45, 45, TPI_96",
        "dmk, 40, 80, UNSET", "dmk, 0, 80, UNSET", "dmk, 10, 80, TPI_96", "hfe1, 40, 44, TPI_48",
        "hfe1, 40, 84, UNSET", "hfe3, 43, 43, TPI_48", "hfe3, 46, 48, TPI_96", "imd, 40, 44, TPI_48",
        "imd, 42, 84, UNSET", "imd, 77, 80, TPI_96"
    })
    void spareCylindersDoNotCount(String format, int formatted, int stored, Pitch pitch) {
        Disk disk = read(format, create(format, disk(stored, cylinder -> cylinder < formatted)))
                .disk();

        assertThat(disk.cylinders()).isEqualTo(stored);
        assertThat(disk.pitch()).isEqualTo(pitch);
    }

    @ParameterizedTest
    @CsvSource({"jv3, 44, TPI_48", "jv3, 45, TPI_96", "msa, 44, TPI_48", "msa, 45, TPI_96", "dim, 43, TPI_48"})
    void upToFortyFourCylindersAre48Tpi(String format, int cylinders, Pitch pitch) {
        byte[] file = format.equals("jv3") ? jv3(cylinders, any -> 1) : create(format, pcDisk(cylinders));

        assertThat(read(format, file).disk().pitch()).isEqualTo(pitch);
    }

    @ParameterizedTest
    @ValueSource(strings = {"dmk", "hfe1", "imd"})
    void aDoubleSteppedCaptureIs96Tpi(String format) {
        assertThat(read(format, create(format, disk(50, cylinder -> cylinder < 44 && cylinder % 2 == 0)))
                        .disk()
                        .pitch())
                .isEqualTo(Pitch.TPI_96);
    }

    @Test
    void anHfeThatAsksForDoubleStepsIs48TpiUntilAWriteFallsBetweenItsTracks() {
        byte[] file = put(create("hfe1", disk(80, cylinder -> cylinder < 5)), 21, 0);
        Disk disk = read("hfe1", file).disk();
        assertThat(disk.pitch()).isEqualTo(Pitch.TPI_48);

        disk.doublePitch();
        assertThat(read("hfe1", update("hfe1", disk, file)).disk().pitch()).isEqualTo(Pitch.TPI_96);
    }

    @Test
    void anHfeOfEightyTracksCannotAskForDoubleSteps() {
        ImageContents contents = read("hfe1", put(create("hfe1", disk(80, any -> true)), 21, 0));

        assertThat(contents.disk().pitch()).isEqualTo(Pitch.TPI_96);
        assertThat(contents.doubts()).singleElement().asString().contains("double-step flag");
    }

    @ParameterizedTest
    @CsvSource({"1, TPI_48", "3, UNSET"})
    void anScpsDriveSettlesADoubt(int flags, Pitch pitch) {
        Disk some = disk(80, cylinder -> cylinder < 2 || cylinder == 39);
        Track unformatted = new TrackBuilder(Encoding.MFM).build();
        some.write(79, 0, unformatted);

        assertThat(read("scp", scp(some, flags)).disk().pitch()).isEqualTo(pitch);
    }

    @ParameterizedTest
    @CsvSource({"dmk, 3", "dmk, 40", "hfe1, 3", "hfe3, 40", "imd, 3", "imd, 40", "jv3, 3", "jv3, 40"})
    void aFewCylindersAt96TpiDoNotComeBackAs48(String format, int cylinders) {
        Disk disk = disk(cylinders, any -> true);
        disk.setPitch(Pitch.TPI_96);

        assertThat(read(format, create(format, disk)).disk().pitch()).isNotEqualTo(Pitch.TPI_48);
    }

    @ParameterizedTest
    @ValueSource(strings = {"dmk", "hfe1", "imd"})
    void aFewCylindersAt48TpiInALargeBlankImageDoNotComeBackAs96(String format) {
        byte[] file = create(format, disk(80, any -> false));
        Disk disk = read(format, file).disk();
        disk.setPitch(Pitch.TPI_48);
        disk.write(2, 0, pcDisk(3).track(2, 0));

        assertThat(read(format, update(format, disk, file)).disk().pitch()).isEqualTo(Pitch.TPI_48);
    }
}

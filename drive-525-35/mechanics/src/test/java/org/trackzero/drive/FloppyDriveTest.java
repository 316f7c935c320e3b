package org.trackzero.drive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackzero.api.cable.Drive;
import org.trackzero.api.cable.DriveOptions;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.cable.WriteBurst;
import org.trackzero.api.disk.Cells;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Pitch;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;
import org.trackzero.api.time.Time;

class FloppyDriveTest {
    private static final long MS = Time.MILLISECOND;
    private static final WriteBurst BURST =
            new WriteBurst(0, 32_000, new Cells.Builder().append(0xAAAA, 16).build(), 0, 2000, 0);

    private long now;

    private static Disk disk(int cylinders) {
        return Disk.of(cylinders, 2, (cylinder, side) -> Track.of(List.of(new Span.Silent(0, Track.TURN))));
    }

    private static Drive running(String model, Disk disk) {
        Drive drive = Drives.create(model);
        drive.insert(disk, 0);
        drive.motor(true, 0);
        return drive;
    }

    private void step(Drive drive, int count, long interval) {
        for (int i = 0; i < Math.abs(count); i++, now += interval) {
            drive.step(count > 0, now);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "525-40ss, 41",
        "525-40ds, 41",
        "525-80ds, 83",
        "525-86ds, 85",
        "35-80ss, 83",
        "35-80ds, 83",
        "8-77ds, 76"
    })
    void aGenericDriveTakesAnyStepRateUpToItsStops(String model, int last) {
        Drive drive = Drives.create(model);
        step(drive, 100, 0);
        assertThat(drive.cylinder()).isEqualTo(last);
        assertThat(drive.trackZero()).isFalse();
        step(drive, -100, 0);
        assertThat(drive.trackZero()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"atari-sf314, 2992, 10", "atari-sf314, 2000, 5", "shugart-sa400, 40000, 10", "shugart-sa400, 6000, 2"})
    void aRealDriveLosesStepsThatComeTooFast(String model, long micros, int reached) {
        Drive drive = Drives.create(model);
        step(drive, 10, micros * 1000);
        assertThat(drive.cylinder()).isEqualTo(reached);
    }

    @Test
    void aFortyTrackDiskHasTracksAtEveryOtherStepOfAnEightyTrackDrive() {
        Disk disk = disk(40);
        Drive drive = running("525-80ds", disk);
        step(drive, 5, 0);
        assertThat(drive.signal().track()).isSameAs(Track.BLANK);
        step(drive, 1, 0);
        assertThat(drive.signal().track()).isSameAs(disk.track(3, 0));
    }

    @ParameterizedTest
    @CsvSource({"525-40ds, 80, 6", "525-40ds, 40, 3", "35-80ds, 40, 3", "8-77ds, 80, 3", "525-80ds, 43, 3"})
    void thePitchCountsOnlyInFiveInchDrives(String model, int cylinders, int found) {
        Disk disk = disk(cylinders);
        Drive drive = running(model, disk);
        step(drive, 3, 0);
        assertThat(drive.signal().track()).isSameAs(disk.track(found, 0));
    }

    @Test
    void doubleStepMovesTwoCylindersForAPulse() {
        Drive drive = Drives.model("cumana-40-80").create(DriveOptions.DEFAULT.withDoubleStep(true));
        step(drive, 3, 6 * MS);
        assertThat(drive.cylinder()).isEqualTo(6);
    }

    @Test
    void aBlankDiskTakesItsFirstWritersPitchUntilAWriteBetweenTracks() {
        Disk disk = Disk.blank();
        Drive wide = running("525-40ss", disk);
        step(wide, 1, 0);
        wide.write(BURST);
        assertThat(disk.pitch()).isEqualTo(Pitch.TPI_48);
        Track written = disk.track(1, 0);
        Drive narrow = running("525-80ds", disk);
        step(narrow, 3, 0);
        narrow.write(BURST);
        assertThat(disk.pitch()).isEqualTo(Pitch.TPI_96);
        assertThat(disk.track(2, 0)).isSameAs(written);
        assertThat(disk.track(1, 0).isBlank()).isTrue();
        assertThat(disk.track(3, 0).isBlank()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"FIVE_INCH_48_TPI, 1", "FIVE_INCH_96_TPI, 2", "THREE_AND_A_HALF_INCH, 1"})
    void aWritePastTheLastDefaultTrackMovesNoOther(Mechanism mechanism, int stepsPerTrack) {
        Disk disk = disk(40);
        Track tenth = disk.track(10, 0);
        Drive drive = new DriveBuilder("long", "Long", mechanism)
                .lastCylinder(86)
                .build()
                .create(DriveOptions.DEFAULT);
        drive.insert(disk, 0);
        drive.motor(true, 0);
        step(drive, 42 * stepsPerTrack, 0);
        drive.write(BURST);
        assertThat(drive.signal().track().isBlank()).isFalse();
        step(drive, -32 * stepsPerTrack, 0);
        assertThat(drive.signal().track()).isSameAs(tenth);
    }

    @ParameterizedTest
    @CsvSource({"35-80ds, 1", "35-80ss, 0"})
    void aOneSidedDriveIgnoresTheSideLine(String model, int side) {
        Disk disk = disk(80);
        Drive drive = running(model, disk);
        drive.side(1, 0);
        assertThat(drive.signal().track()).isSameAs(disk.track(0, side));
    }

    @ParameterizedTest
    @CsvSource({"35-80ds, true, false", "525-80ds, false, true"})
    void anEmptyDriveShowsWhatItsSensorsSee(String model, boolean writeProtected, boolean index) {
        Drive drive = running(model, null);
        assertThat(drive.writeProtected()).isEqualTo(writeProtected);
        assertThat(drive.signal().index(100 * MS)).isEqualTo(index);
        assertThat(drive.signal().nextIndex(0)).isEqualTo(Time.NEVER);
    }

    @Test
    void aProtectedOrStoppedDiskIsNotWritten() {
        Disk disk = disk(80);
        Drive drive = running("35-80ds", disk);
        disk.setWriteProtected(true);
        drive.write(BURST);
        disk.setWriteProtected(false);
        drive.motor(false, 0);
        drive.write(BURST);
        assertThat(disk.changed()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"35-80ds, 0, 400", "teac-fd55f, 400, 600", "atari-sf314, 500, 650", "shugart-sa400, 1000, 0"})
    void readyRisesAtTheSecondIndexPulseOnceUpToSpeed(String model, long readable, long ready) {
        Drive drive = running(model, disk(80));
        assertThat(drive.readableFrom()).isEqualTo(readable * MS);
        assertThat(drive.readyFrom()).isEqualTo(ready * MS);
    }

    @Test
    void readyFallsWithTheMotorAndOnEject() {
        Drive drive = running("35-80ds", disk(80));
        drive.motor(false, 0);
        assertThat(drive.readyFrom()).isEqualTo(Time.NEVER);
        drive.motor(true, 0);
        drive.insert(null, 0);
        assertThat(drive.readyFrom()).isEqualTo(Time.NEVER);
    }

    @ParameterizedTest
    @CsvSource({"35-80ds, true, false", "panasonic-ju363, true, true", "tandon-tm100-2, false, false"})
    void diskChangeIsSetByEjectAndClearedAsTheModelSays(String model, boolean afterEject, boolean afterStep) {
        Drive drive = running(model, disk(80));
        step(drive, 1, 10 * MS);
        drive.resetDiskChange();
        assertThat(drive.diskChanged()).isFalse();
        drive.insert(null, now);
        step(drive, 1, 10 * MS);
        drive.insert(disk(80), now);
        assertThat(drive.diskChanged()).isEqualTo(afterEject);
        step(drive, 1, 10 * MS);
        assertThat(drive.diskChanged()).isEqualTo(afterStep);
    }

    @Test
    void theSlotKeepsTheDiskAndTheHeadAsFarAsTheNewDriveReaches() {
        Ribbon ribbon = new Ribbon();
        Disk disk = disk(80);
        ribbon.slot(1).insert(disk, 0);
        ribbon.slot(1).fit(Drives.create("35-80ds"), 0);
        ribbon.select(1, 0);
        ribbon.motor(true, 0);
        IntStream.range(0, 60).forEach(pulse -> ribbon.step(true, 0));
        ribbon.slot(1).fit(null, 0);
        assertThat(ribbon.signal().turning()).isFalse();
        ribbon.slot(1).fit(Drives.create("525-40ds"), 0);
        assertThat(ribbon.slot(1).cylinder()).isEqualTo(41);
        ribbon.slot(1).fit(Drives.create("35-80ss"), 0);
        assertThat(ribbon.signal().track()).isSameAs(disk.track(41, 0));
    }

    @Test
    void aWideHeadErasesTheSameArcOfTheNarrowTrackBeside() {
        Disk disk = disk(80);
        Drive wide = running("525-40ss", disk);
        step(wide, 5, 0);
        wide.write(BURST);
        assertThat(disk.track(11, 0).spans())
                .containsExactly(new Span.Weak(0, 32_000), new Span.Silent(32_000, Track.TURN));

        wide.write(new WriteBurst(100_000, 200 * MS, BURST.cells(), 100_000, 2000, 0));
        assertThat(disk.track(11, 0).isBlank()).isTrue();
        assertThat(List.of(disk.written(9, 0), disk.written(11, 1), disk.written(12, 0)))
                .containsOnly(false);
    }

    @ParameterizedTest
    @CsvSource({"525-40ss, 40, AT_48_TPI", "525-80ds, 80, AT_96_TPI", "35-80ds, 80, BY_CYLINDER"})
    void aHeadOfTheDisksOwnWidthSparesTheNextTrack(String model, int cylinders, Disk.Stepping stepping) {
        Disk disk = disk(cylinders);
        running(model, disk).write(BURST);
        assertThat(disk.written(1, 0)).isFalse();
        assertThat(disk.stepping()).isEqualTo(stepping);
    }
}

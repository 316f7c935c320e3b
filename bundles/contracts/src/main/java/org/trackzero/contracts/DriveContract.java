package org.trackzero.contracts;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.trackzero.api.cable.CableWatcher;
import org.trackzero.api.cable.Drive;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.cable.DriveOptions;
import org.trackzero.api.cable.Rotation;
import org.trackzero.api.cable.Signal;
import org.trackzero.api.cable.WriteBurst;
import org.trackzero.api.disk.Cells;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.time.Time;

/**
 * Tests the behaviour that a chip requires of every drive. A drive may have one head or two, any pitch, speed and range
 * beyond 35 cylinders, and take up to 50 ms for a step and a second to spin up. JUnit runs each test on one thread, in
 * any order.
 */
public abstract class DriveContract extends ModelContract<DriveModel> {
    private static final long STEP_TIME = 50 * Time.MILLISECOND;
    private static final int MIN_CYLINDERS = 35;

    /** A drive with a blank disk and its motor on, and a watcher that checks how it announces changes. */
    private static final class Rig implements CableWatcher {
        private final Drive drive;
        private final Disk disk = Disk.blank();
        private long now;
        private long announcedAt = -1;
        private int changes;

        Rig(DriveModel model, DriveOptions options) {
            drive = model.create(options);
            drive.watch(this);
            drive.insert(disk, now);
            drive.motor(true, now);
            now += 2 * Time.SECOND;
        }

        Rig step(boolean inward, int count) {
            for (int i = 0; i < count; i++) {
                drive.step(inward, now);
                now += STEP_TIME;
            }
            return this;
        }

        void write() {
            Cells cells = new Cells.Builder().append(0x5555_4489_4489_5555L, 64).build();
            drive.write(new WriteBurst(now, now + 64 * 2_000, cells, now, 2_000, 0));
            now += STEP_TIME;
        }

        boolean seesWriting() {
            return !drive.signal().track().isBlank();
        }

        List<Object> pins() {
            return List.of(
                    drive.cylinder(),
                    drive.trackZero(),
                    drive.writeProtected(),
                    drive.readyFrom(),
                    drive.readableFrom(),
                    drive.diskChanged(),
                    drive.signal().turning(),
                    seesWriting());
        }

        private List<Object> watched() {
            Signal signal = drive.signal();
            return List.of(
                    signal.turning(),
                    signal.track().spans(),
                    signal.index(now),
                    drive.readyFrom(),
                    drive.readableFrom());
        }

        void assertAnnounces(String what, Runnable change) {
            List<Object> before = watched();
            int earlier = changes;
            change.run();
            assertEquals(-1, announcedAt, what + ": willChange had no didChange");
            assertTrue(
                    changes > earlier || watched().equals(before),
                    what + " changed the signal without notifying the watcher");
            now += STEP_TIME;
        }

        @Override
        public void willChange(long at) {
            assertEquals(-1, announcedAt, "willChange was called twice in a row");
            assertEquals(now, at, "the instant of willChange");
            announcedAt = at;
        }

        @Override
        public void didChange(long at) {
            assertEquals(announcedAt, at, "didChange must follow willChange, with the same instant");
            announcedAt = -1;
            changes++;
        }
    }

    private Rig rig() {
        return new Rig(model(), DriveOptions.DEFAULT);
    }

    @Test
    public void startsEmptyOnCylinderZero() {
        Drive drive = model().create(DriveOptions.DEFAULT);
        assertEquals(0, drive.cylinder(), "the cylinder of a new drive");
        assertTrue(drive.trackZero(), "track 0 on a new drive");
        drive.motor(true, 0);
        assertFalse(drive.signal().turning(), "an empty drive must produce no pulses");
    }

    @Test
    public void eachStepMovesOneCylinderAndOnlyTheFirstIsTrackZero() {
        Rig rig = rig();
        for (int cylinder = 1; cylinder < MIN_CYLINDERS; cylinder++) {
            assertEquals(cylinder, rig.step(true, 1).drive.cylinder(), "the cylinder after stepping in");
            assertFalse(rig.drive.trackZero(), "track 0 on cylinder " + cylinder);
        }
        assertEquals(1, rig.step(false, MIN_CYLINDERS - 2).drive.cylinder(), "the cylinder after stepping out");
        assertTrue(rig.step(false, 1).drive.trackZero(), "track 0 on cylinder 0");
    }

    @Test
    public void theHeadStopsAtBothEnds() {
        Rig rig = rig();
        assertEquals(0, rig.step(false, 5).drive.cylinder(), "the cylinder after stepping out from 0");
        int last = rig.step(true, Disk.MAX_CYLINDERS + 10).drive.cylinder();
        assertTrue(
                last < Disk.MAX_CYLINDERS,
                "the head has no inner stop: it reached cylinder " + last + ", expected at most "
                        + (Disk.MAX_CYLINDERS - 1));
        rig.write();
        assertTrue(rig.seesWriting(), "the last cylinder, " + last + ", cannot be written");
        rig.drive.placeHead(7);
        assertEquals(7, rig.drive.cylinder(), "the cylinder after placeHead");
        rig.drive.placeHead(Disk.MAX_CYLINDERS);
        assertEquals(last, rig.drive.cylinder(), "the cylinder after placeHead beyond the stop");
    }

    @Test
    public void followsItsOptions() {
        assertEquals(model().rotation().rpm(), rig().drive.signal().rotation().rpm(), "the model's nominal speed");
        Rig rig = new Rig(
                model(),
                DriveOptions.DEFAULT.withRotation(Rotation.ofRpm(303.5)).withDoubleStep(true));
        assertEquals(303.5, rig.drive.signal().rotation().rpm(), "the configured speed");
        assertEquals(6, rig.step(true, 3).drive.cylinder(), "the cylinder after three double steps");
    }

    @Test
    public void turnsAndIsReadyWithOneIndexPulseInATurn() {
        Rig rig = rig();
        Signal signal = rig.drive.signal();
        assertTrue(signal.turning(), "the disk does not rotate with the motor on");
        assertTrue(
                rig.drive.readableFrom() <= rig.now,
                "readableFrom() is " + rig.drive.readableFrom() + " ns, expected at most " + rig.now
                        + " ns, two seconds after motor on");
        assertTrue(
                rig.drive.readyFrom() <= rig.now,
                "readyFrom() is " + rig.drive.readyFrom() + " ns, expected at most " + rig.now
                        + " ns, two seconds after motor on");
        long index = signal.nextIndex(rig.now);
        assertTrue(signal.index(index), "the index pulse has no length");
        assertFalse(signal.index(index + STEP_TIME), "the index pulse lasts 50 ms or more");
        rig.drive.insert(null, rig.now);
        assertFalse(rig.drive.signal().turning(), "the drive produces pulses after an eject");
    }

    @Test
    public void aWriteLandsOnTheDiskUnderTheHeadAndNowhereElse() {
        Rig rig = rig().step(true, 4);
        rig.write();
        assertTrue(rig.disk.changed(), "the write did not reach the disk");
        assertTrue(rig.seesWriting(), "the write cannot be read back");
        assertFalse(rig.step(true, 2).seesWriting(), "the write appears on cylinder 6");
        assertFalse(rig.step(false, 6).seesWriting(), "the write appears on cylinder 0");
        assertTrue(rig.step(true, 4).seesWriting(), "the write is gone when the head returns");
        assertEquals(1, rig.disk.sides(), "the sides with data after a write on side 0");
        rig.drive.insert(Disk.blank(), rig.now);
        assertFalse(rig.seesWriting(), "the write appears on the next disk");
    }

    @Test
    public void aProtectedDiskIsNeverWritten() {
        Rig rig = rig();
        assertFalse(rig.drive.writeProtected(), "write protect, with the tab closed");
        rig.disk.setWriteProtected(true);
        assertTrue(rig.drive.writeProtected(), "write protect, with the tab open");
        rig.write();
        assertFalse(rig.disk.changed(), "a protected disk was written");
    }

    @Test
    public void announcesEveryChangeOfItsSignal() {
        Rig rig = rig();
        rig.write();
        rig.assertAnnounces("a step in", () -> rig.drive.step(true, rig.now));
        rig.assertAnnounces("a step out", () -> rig.drive.step(false, rig.now));
        rig.assertAnnounces("side select", () -> rig.drive.side(1, rig.now));
        rig.assertAnnounces("motor off", () -> rig.drive.motor(false, rig.now));
        rig.assertAnnounces("motor on", () -> rig.drive.motor(true, rig.now));
        rig.assertAnnounces("an eject", () -> rig.drive.insert(null, rig.now));
        assertNotEquals(0, rig.changes, "the watcher was never notified");
    }

    @Test
    public void anotherDriveCarriesOnFromItsSavedState() {
        Rig old = rig().step(true, 9);
        old.drive.side(1, old.now);
        old.write();
        Rig next = rig();
        next.drive.insert(old.disk, next.now);
        load(next.drive, state(old.drive));
        next.now = old.now;
        assertEquals(
                old.pins(), next.pins(), "cylinder, track 0, protect, ready, readable, change, rotating and written");
        assertArrayEquals(
                state(old.step(false, 2).drive), state(next.step(false, 2).drive), "the state two steps later");
    }
}

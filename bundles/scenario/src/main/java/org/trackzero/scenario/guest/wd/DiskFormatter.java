package org.trackzero.scenario.guest.wd;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.api.part.BadInputException;
import org.trackzero.codec.DataRate;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Gaps;
import org.trackzero.machine.Machine;
import org.trackzero.scenario.guest.FailedExpectationException;
import org.trackzero.scenario.guest.MissingCapabilityException;

/** Formats a whole disk with Write Track. */
public final class DiskFormatter {
    /** The chip has requested this many bytes more than it has written to the disk. */
    private static final int BYTES_IN_CHIP = 3;

    private static final int MIN_GAP = 2;

    private final DriveControl drive;
    private final WdGuest guest;
    private final int slot;
    private DiskLayout layout;

    private DiskFormatter(WdGuest guest, int slot, DiskLayout layout) {
        this.guest = guest;
        this.slot = slot;
        this.layout = layout;
        drive = DriveControl.start(guest, slot, layout.encoding());
    }

    /** Leaves the drive selected in the layout's density, with its head on track 0. */
    public static void format(WdGuest guest, int slot, DiskLayout layout) {
        guest.requireFor("'format'");
        new DiskFormatter(guest, slot, layout).run();
    }

    private void run() {
        requireReadable();
        int reach = drive.reach();
        if (reach < layout.cylinders()) {
            throw cannot("requires " + layout.cylinders() + " cylinders, but the drive reaches " + reach);
        }
        if (drive.sides() < layout.sides()) {
            throw cannot("requires two sides, but only one is usable");
        }
        int stride = reach >= 2 * layout.cylinders() - 1 && isDoubleStepped() ? 2 : 1;
        for (int cylinder = 0; cylinder < layout.cylinders(); cylinder++) {
            drive.stepInTo(cylinder * stride);
            for (int side = 0; side < layout.sides(); side++) {
                drive.use(side, layout.encoding());
                writeTrack(cylinder, side);
            }
        }
        drive.use(0, layout.encoding());
        drive.restore();
    }

    private void requireReadable() {
        Machine machine = guest.machine();
        Optional<DriveModel> model = machine.catalog().find(DriveModel.class, machine.value("drive." + slot));
        ControllerModel chip = machine.controllerModel().orElse(null);
        if (chip == null || model.isEmpty()) {
            return;
        }
        String unreadable = ", so chip '" + chip.name() + "' could not read it back: it ";
        int zeros = layout.gaps().idZeros();
        int needed = new ReadBack(chip, model.get(), layout.encoding()).zerosNeeded(zeros);
        if (needed > zeros) {
            throw cannot("has only " + zeros + " zeros before each ID" + unreadable + "requires " + needed);
        }
        if (drive.chipSelectsSide() && layout.sides() > 1 && !layout.sideInId()) {
            throw cannot("has side 0 in the IDs of side 1" + unreadable + "always compares the side");
        }
    }

    /** Whether this is a 40-track disk in an 80-track drive. Single steps would leave half of its old tracks on it. */
    private boolean isDoubleStepped() {
        TrackReader reader = new TrackReader(drive);
        boolean doubled = IntStream.of(1, 2).allMatch(track -> {
            drive.stepInTo(track * 2);
            return reader.trackNumber().equals(OptionalInt.of(track));
        });
        drive.restore();
        return doubled;
    }

    private void writeTrack(int cylinder, int side) {
        byte[] stream = layout.writeTrackBytes(cylinder, side);
        int status = drive.complete(Opcodes.WRITE_TRACK, guest.send(stream));
        if ((status & Status.WRITE_PROTECT) != 0) {
            throw new BadInputException("cannot format drive " + slot + ": the disk is write-protected");
        }
        if ((status & Status.LOST_DATA) != 0 || guest.traffic().count() == 0) {
            throw new FailedExpectationException(
                    "formatting cylinder " + cylinder + " side " + side + " failed",
                    "no error",
                    "status " + guest.describeStatus(status));
        }
        int missing = stream.length
                - layout.gaps().gap3()
                + BYTES_IN_CHIP
                - (int) guest.traffic().count();
        if (missing > 0) {
            shrinkGaps(missing);
            writeTrack(cylinder, side);
        }
    }

    /** A fast spindle or a slow chip gives a track less capacity than the layout expects. */
    private void shrinkGaps(int missing) {
        Gaps old = layout.gaps();
        int between = Math.max(1, layout.geometry().sectors() - 1);
        int gap3 = old.gap3() - (missing + between - 1) / between;
        if (gap3 < MIN_GAP) {
            throw cannot("exceeds the track capacity at this speed by " + missing + " bytes"
                    + (layout.rate() == DataRate.STANDARD
                            ? ""
                            : "; the layout requires a chip at twice the default clock"));
        }
        layout = layout.withGaps(new Gaps(old.gap0(), old.gap1(), old.idZeros(), old.gap2(), old.dataZeros(), gap3));
    }

    private MissingCapabilityException cannot(String why) {
        return new MissingCapabilityException("cannot format drive " + slot + " ("
                + guest.machine().value("drive." + slot) + "): " + layout.name() + " " + why);
    }
}

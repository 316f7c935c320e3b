package org.trackzero.scenario.guest.wd;

import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.adapter.Transfer;
import org.trackzero.api.cable.Drive;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.cable.DriveOptions;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;
import org.trackzero.api.time.Time;
import org.trackzero.machine.Machine;
import org.trackzero.scenario.guest.FailedExpectationException;
import org.trackzero.scenario.guest.Guest;
import org.trackzero.scenario.guest.MissingCapabilityException;
import org.trackzero.scenario.guest.Timeline;
import org.trackzero.scenario.syntax.Numbers;

/** Works one drive's spindle and head through the chip, gently enough for the slowest drive. */
final class DriveControl {
    /** More than the slowest drive takes for a step, and than any takes to settle. */
    private static final long STEP_TIME = 45 * Time.MILLISECOND;

    /** More than the slowest spindle takes, which is longer than the chip waits at 360 rpm. */
    private static final long SPIN_UP = 1200 * Time.MILLISECOND;

    /** A command that follows Force Interrupt too soon cancels it. */
    private static final long ABORT_TIME = 200 * Time.MICROSECOND;

    /** A slow drive misses most of a Restore's steps, and the chip stops after 255. */
    private static final int RESTORES = 4;

    private static final int DEFAULT_CYLINDER_COUNT = 90;

    private final WdGuest guest;
    private final Timeline timeline;
    private final int slot;
    private int side;
    private Encoding density;
    private long period;
    private long index;
    private int position;
    private boolean chipSelectsSide;

    private DriveControl(WdGuest guest, int slot, Encoding density) {
        this.guest = guest;
        this.slot = slot;
        this.density = density;
        timeline = guest.timeline();
    }

    /** Selects a drive, brings it up to speed, times a revolution and finds track 0. */
    static DriveControl start(WdGuest guest, int slot, Encoding density) {
        DriveControl drive = new DriveControl(guest, slot, density);
        drive.use(0, density);
        if (!guest.hasChip() || guest.machine().adapter().isEmpty()) {
            throw new MissingCapabilityException("this machine has no " + (guest.hasChip() ? "board" : "chip"));
        }
        drive.abort();
        drive.complete(Opcodes.RESTORE, null);
        drive.spinUp();
        drive.restore();
        drive.chipSelectsSide = drive.chipOverridesSide();
        return drive;
    }

    /**
     * An FD1795 or FD1797 takes the side from each command instead of the latch. A single-sided drive is not probed,
     * because it would report the selection of side 1 as a cause.
     */
    private boolean chipOverridesSide() {
        if (sides() == 1) {
            return false;
        }
        use(1, density);
        attempt(Opcodes.READ_ADDRESS, guest.receive(), Time.MILLISECOND);
        boolean overridden = guest.machine().ribbon().selectedSide() == 0;
        use(0, density);
        return overridden;
    }

    private int withSide(int command) {
        return chipSelectsSide && side == 1 && Opcodes.movesData(command) ? command | Opcodes.UPPER_SIDE : command;
    }

    boolean chipSelectsSide() {
        return chipSelectsSide;
    }

    WdGuest guest() {
        return guest;
    }

    long now() {
        return timeline.now();
    }

    /** The length of a revolution. */
    long period() {
        return period;
    }

    /** How long after an index pulse an instant is. */
    long phase(long instant) {
        return Math.floorMod(instant - index, period);
    }

    void awaitPhase(long phase) {
        timeline.pass(Math.floorMod(phase - phase(now()), period));
    }

    void use(int nextSide, Encoding nextDensity) {
        guest.select(slot, nextSide, nextDensity);
        side = nextSide;
        density = nextDensity;
    }

    /** Some boards stop the motor unless the latch is written again and again, so every command does. */
    int complete(int command, @Nullable Transfer transfer) {
        use(side, density);
        return guest.complete(withSide(command), transfer);
    }

    /** As {@link #complete}, but aborts the command after a timeout, and then returns no status. */
    OptionalInt attempt(int command, Transfer transfer, long nanos) {
        use(side, density);
        if (guest.serve(withSide(command), transfer, nanos)) {
            return OptionalInt.of(guest.read(Register.STATUS));
        }
        abort();
        return OptionalInt.empty();
    }

    private void abort() {
        guest.write(Register.COMMAND, Opcodes.ABORT);
        timeline.pass(ABORT_TIME);
        guest.read(Register.STATUS);
    }

    private void spinUp() {
        long first = nextIndex();
        do {
            timeRevolution();
        } while (index - first < SPIN_UP);
    }

    /** Also notices a disk that has gone, which would otherwise pass for an unformatted one. */
    void timeRevolution() {
        long before = nextIndex();
        index = nextIndex();
        period = index - before;
    }

    private long nextIndex() {
        use(side, density);
        guest.write(Register.COMMAND, Opcodes.INTERRUPT_AT_INDEX);
        guest.read(Register.STATUS);
        boolean came = timeline.await(guest.lines().get("intrq"), true, Guest.DEFAULT_TIMEOUT);
        long at = now();
        String hint = guest.noIndexHint();
        abort();
        if (!came) {
            throw new FailedExpectationException(
                    "timed out" + hint, "an index pulse within " + Numbers.brief(Guest.DEFAULT_TIMEOUT), "none");
        }
        return at;
    }

    void restore() {
        for (int tries = 0; tries < RESTORES; tries++) {
            timeline.pass(STEP_TIME);
            if ((complete(Opcodes.RESTORE, null) & Status.TRACK_ZERO) != 0) {
                timeline.pass(STEP_TIME);
                position = 0;
                return;
            }
        }
        throw lostTrackZero();
    }

    private FailedExpectationException lostTrackZero() {
        return new FailedExpectationException(
                "the head of drive " + slot + " did not return to track 0" + guest.noIndexHint(),
                "track 0",
                "status " + guest.describeStatus());
    }

    /** Steps in until the head is {@code target} steps from track 0. */
    void stepInTo(int target) {
        while (position < target) {
            step(Opcodes.STEP_IN);
            position++;
        }
    }

    private int step(int command) {
        long start = now();
        complete(command, null);
        timeline.pass(Math.max(0, start + STEP_TIME - now()));
        return guest.read(Register.STATUS);
    }

    /**
     * Returns the number of head positions. The chip cannot sense the end stop, so this steps the head against it and
     * counts the steps back to track 0.
     */
    int reach() {
        int steps = stepsBackFrom(DEFAULT_CYLINDER_COUNT);
        return 1 + (steps < DEFAULT_CYLINDER_COUNT ? steps : stepsBackFrom(Disk.MAX_CYLINDERS - 1));
    }

    private int stepsBackFrom(int target) {
        stepInTo(target);
        for (int steps = 1; steps <= target; steps++) {
            if ((step(Opcodes.STEP_OUT) & Status.TRACK_ZERO) != 0) {
                position = 0;
                return steps;
            }
        }
        throw lostTrackZero();
    }

    /**
     * Returns the number of sides that both the board and the drive can use. A single-sided drive reads side 0 for
     * either side, which no register can distinguish from a disk with identical sides, such as a newly formatted DFS
     * disk. A real guest is configured with its drive type; this one tests another drive of the same model, outside the
     * machine.
     */
    int sides() {
        return hasUpperHead() && boardHasSideSelect() ? 2 : 1;
    }

    boolean hasUpperHead() {
        Machine machine = guest.machine();
        return machine.catalog()
                .find(DriveModel.class, machine.value("drive." + slot))
                .map(DriveControl::readsSideOne)
                .orElse(false);
    }

    private static boolean readsSideOne(DriveModel model) {
        Track upper = Track.of(List.of(new Span.Silent(0, Track.TURN)));
        Drive spare = model.create(DriveOptions.DEFAULT);
        spare.insert(Disk.of(1, 2, (cylinder, side) -> side == 1 ? upper : Track.BLANK), 0);
        spare.motor(true, 0);
        spare.side(1, 0);
        return spare.signal().track().equals(upper);
    }

    private boolean boardHasSideSelect() {
        try {
            use(1, density);
            use(0, density);
            return true;
        } catch (MissingCapabilityException oneSided) {
            return false;
        }
    }
}

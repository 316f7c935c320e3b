package org.trackzero.window.drive;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.trackzero.api.cable.Drive;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.cable.Signal;
import org.trackzero.api.cable.Slot;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Track;
import org.trackzero.api.time.Time;
import org.trackzero.api.wire.LineListener;

/**
 * Follows a chip's lines to learn which stretches of which disk it works on. It is confined to the emulation thread,
 * and changes nothing.
 */
public final class DriveWatcher {
    /** How long a stretch stays lit, in emulated time. */
    static final long AFTERGLOW = 2 * Time.SECOND;

    /** Longer than a byte at the slowest rate, and shorter than the way from one sector's data to the next. */
    private static final long MAX_PAUSE_NANOS = 300 * Time.MICROSECOND;

    /** A write requests its first bytes long before it begins. */
    private static final int MIN_REQUEST_COUNT = 4;

    private static final int CRC_ERROR_OR_NOT_FOUND = 0x18;
    private static final int LOST_DATA = 0x04;

    private final Controller chip;
    private final Ribbon ribbon;
    private final Supplier<Boolean> hasWdStatus;
    private final LineListener onRequest = this::request;
    private final LineListener onBusy = this::busy;
    private final Deque<Glow> glows = new ArrayDeque<>();
    private final Seen[] seen = new Seen[Ribbon.SLOTS];

    // The run of requests that is under way.
    private long firstRequest;
    private long lastRequest;
    private int requests;
    private boolean writing;
    private boolean commandMovedData;

    /** What has to be remembered of a drive while its disk stands still. */
    private static final class Seen {
        double angle;
        double ringsPerCylinder = 1;
        int side;
        Optional<DriveState.Loaded> disk = Optional.empty();
    }

    public DriveWatcher(Controller chip, Ribbon ribbon, Supplier<Boolean> hasWdStatus) {
        this.chip = chip;
        this.ribbon = ribbon;
        this.hasWdStatus = hasWdStatus;
        Arrays.setAll(seen, slot -> new Seen());
        chip.line(Controller.Output.DATA_REQUEST).listen(onRequest);
        chip.line(Controller.Output.BUSY).listen(onBusy);
    }

    public boolean watches(Ribbon other) {
        return ribbon.equals(other);
    }

    public void close() {
        chip.line(Controller.Output.DATA_REQUEST).unlisten(onRequest);
        chip.line(Controller.Output.BUSY).unlisten(onBusy);
    }

    private void request(boolean asserted, long at) {
        if (asserted) {
            if (requests > 0 && at - lastRequest > MAX_PAUSE_NANOS) {
                endRun(false);
            }
            firstRequest = requests++ == 0 ? at : firstRequest;
            lastRequest = at;
            writing = chip.line(Controller.Output.WRITE_GATE).asserted();
            commandMovedData = true;
        }
    }

    private void busy(boolean asserted, long at) {
        if (!asserted) {
            int status = hasWdStatus.get() ? chip.peek(0, at) ^ (chip.invertedBus() ? 0xFF : 0) : 0;
            boolean failed = (status & (CRC_ERROR_OR_NOT_FOUND | (commandMovedData ? LOST_DATA : 0))) != 0;
            if (failed && (requests < MIN_REQUEST_COUNT || at - lastRequest > MAX_PAUSE_NANOS)) {
                endRun(false);
                // A missing sector has no position on the track.
                glow(Glow.Kind.FAILED, at - Time.SECOND, at).ifPresent(this::keep);
            }
            endRun(failed);
        }
        commandMovedData = false;
    }

    private void endRun(boolean failed) {
        run(failed).ifPresent(this::keep);
        requests = 0;
    }

    private Optional<Glow> run(boolean failed) {
        Glow.Kind kind = failed ? Glow.Kind.FAILED : writing ? Glow.Kind.WRITTEN : Glow.Kind.READ;
        return requests < MIN_REQUEST_COUNT ? Optional.empty() : glow(kind, firstRequest, lastRequest);
    }

    private void keep(Glow glow) {
        removeExpired(glow.at());
        glows.add(glow);
    }

    /** A restore can take the time back. */
    private void removeExpired(long now) {
        glows.removeIf(glow -> glow.at() > now || glow.at() < now - AFTERGLOW);
    }

    private Optional<Glow> glow(Glow.Kind kind, long from, long to) {
        int slot = ribbon.selected();
        Signal signal = ribbon.signal();
        if (!signal.turning() || to < from) {
            return Optional.empty();
        }
        locateHead(slot, signal);
        double length = Math.min(1, (to - from) / signal.rotation().nanosPerAngle() / Track.TURN);
        int ring = (int) (ribbon.slot(slot).cylinder() * seen[slot].ringsPerCylinder);
        return Optional.of(new Glow(kind, slot, seen[slot].side, ring, angle(signal, to) - length, length, to));
    }

    private static double angle(Signal signal, long at) {
        return signal.rotation().angleAt(at) / Track.TURN;
    }

    /**
     * A drive does not expose how its cylinders map to a disk of another pitch, but the track in its signal shows that.
     */
    private void locateHead(int slot, Signal signal) {
        Disk disk = ribbon.slot(slot).disk();
        int cylinder = ribbon.slot(slot).cylinder();
        seen[slot].side = ribbon.selectedSide();
        if (disk == null || signal.track().isBlank()) {
            return;
        }
        for (double ratio : new double[] {seen[slot].ringsPerCylinder, 1, 0.5, 2}) {
            for (int side = ribbon.selectedSide(); side >= 0; side--) {
                if (disk.track((int) (cylinder * ratio), side).equals(signal.track())) {
                    seen[slot].ringsPerCylinder = ratio;
                    seen[slot].side = side;
                    return;
                }
            }
        }
    }

    public DriveState look(int slot, long now) {
        Slot driveSlot = ribbon.slot(slot);
        Drive drive = driveSlot.drive();
        Signal signal = drive == null ? Signal.NONE : drive.signal();
        Seen own = seen[slot];
        if (signal.turning()) {
            own.angle = angle(signal, now);
            if (ribbon.selected() == slot) {
                locateHead(slot, signal);
            }
        }
        own.disk = Optional.ofNullable(driveSlot.disk()).map(disk -> loaded(disk, own.disk));
        removeExpired(now);
        return new DriveState(
                slot,
                drive != null,
                drive != null
                        && ribbon.selected() == slot
                        && (ribbon.motorLine().asserted() || signal.turning()),
                driveSlot.cylinder(),
                driveSlot.cylinder() * own.ringsPerCylinder,
                own.side,
                own.angle,
                own.disk,
                Stream.concat(glows.stream(), run(false).stream())
                        .filter(glow -> glow.slot() == slot)
                        .toList(),
                now);
    }

    private static DriveState.Loaded loaded(Disk disk, Optional<DriveState.Loaded> before) {
        Disk copy = before.filter(
                        old -> old.identity().equals(disk) && old.copy().revision() == disk.revision())
                .map(DriveState.Loaded::copy)
                .orElseGet(disk::copy);
        return new DriveState.Loaded(disk, copy, disk.changed(), disk.writeProtected());
    }
}

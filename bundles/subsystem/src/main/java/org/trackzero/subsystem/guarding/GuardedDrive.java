package org.trackzero.subsystem.guarding;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.cable.CableWatcher;
import org.trackzero.api.cable.Drive;
import org.trackzero.api.cable.Rotation;
import org.trackzero.api.cable.Signal;
import org.trackzero.api.cable.WriteBurst;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.time.Time;

/** Catches a drive's exceptions, and then behaves as an empty slot until the drive is removed. */
public final class GuardedDrive implements Drive {
    private final Drive drive;
    private final Faults faults;
    private final BiConsumer<Drive, Throwable> onFault;
    private boolean failed;
    private int lastCylinder;

    public GuardedDrive(Drive drive, Faults faults, BiConsumer<Drive, Throwable> onFault) {
        this.onFault = onFault;
        this.drive = drive;
        this.faults = faults;
    }

    private void handleFault(Throwable fault) {
        faults.rethrowUnlessOwn(fault);
        failed = true;
        onFault.accept(this, fault);
    }

    private void runGuarded(Runnable action) {
        try {
            if (!failed) {
                action.run();
            }
        } catch (RuntimeException | Error e) {
            handleFault(e);
        }
    }

    /** The queries that run while a track is read are non-capturing lambdas, so they allocate nothing. */
    private long queryGuarded(Query query, long argument, long fallback) {
        try {
            return failed ? fallback : query.apply(drive, argument);
        } catch (RuntimeException | Error e) {
            handleFault(e);
            return fallback;
        }
    }

    private interface Query {
        long apply(Drive drive, long argument);
    }

    @Override
    public Signal signal() {
        try {
            return failed ? Signal.NONE : Objects.requireNonNull(drive.signal(), "the drive returned no signal");
        } catch (RuntimeException | Error e) {
            handleFault(e);
            return Signal.NONE;
        }
    }

    @Override
    public void step(boolean inward, long now) {
        try {
            if (!failed) {
                drive.step(inward, now);
                lastCylinder = drive.cylinder();
            }
        } catch (RuntimeException | Error e) {
            handleFault(e);
        }
    }

    @Override
    public void side(int side, long now) {
        try {
            if (!failed) {
                drive.side(side, now);
            }
        } catch (RuntimeException | Error e) {
            handleFault(e);
        }
    }

    @Override
    public int cylinder() {
        lastCylinder = (int) queryGuarded((target, _) -> target.cylinder(), 0, lastCylinder);
        return lastCylinder;
    }

    @Override
    public boolean trackZero() {
        return queryGuarded((target, _) -> target.trackZero() ? 1 : 0, 0, 0) != 0;
    }

    @Override
    public boolean writeProtected() {
        return queryGuarded((target, _) -> target.writeProtected() ? 1 : 0, 0, 0) != 0;
    }

    @Override
    public boolean protectSensed(long now) {
        return queryGuarded((target, at) -> target.protectSensed(at) ? 1 : 0, now, 0) != 0;
    }

    @Override
    public boolean diskChanged() {
        return queryGuarded((target, _) -> target.diskChanged() ? 1 : 0, 0, 0) != 0;
    }

    @Override
    public long readyFrom() {
        return queryGuarded((target, _) -> target.readyFrom(), 0, Time.NEVER);
    }

    @Override
    public long readableFrom() {
        return queryGuarded((target, _) -> target.readableFrom(), 0, 0);
    }

    @Override
    public void watch(@Nullable CableWatcher watcher) {
        runGuarded(() -> drive.watch(watcher));
    }

    @Override
    public void motor(boolean on, long now) {
        runGuarded(() -> drive.motor(on, now));
    }

    @Override
    public void headLoad(boolean on, long now) {
        try {
            if (!failed) {
                drive.headLoad(on, now);
            }
        } catch (RuntimeException | Error e) {
            handleFault(e);
        }
    }

    @Override
    public void takeOver(Rotation spindle, long now) {
        runGuarded(() -> drive.takeOver(spindle, now));
    }

    @Override
    public List<String> causes(long usedFrom, boolean missed) {
        try {
            return failed ? List.of() : List.copyOf(drive.causes(usedFrom, missed));
        } catch (RuntimeException | Error e) {
            handleFault(e);
            return List.of();
        }
    }

    @Override
    public void resetDiskChange() {
        runGuarded(drive::resetDiskChange);
    }

    @Override
    public void write(WriteBurst burst) {
        runGuarded(() -> drive.write(burst));
    }

    @Override
    public void insert(@Nullable Disk disk, long now) {
        runGuarded(() -> drive.insert(disk, now));
    }

    @Override
    public void placeHead(int cylinder) {
        lastCylinder = cylinder;
        runGuarded(() -> drive.placeHead(cylinder));
    }

    @Override
    public void save(DataOutput out) throws IOException {
        drive.save(out);
    }

    @Override
    public void load(DataInput in) throws IOException {
        drive.load(in);
    }
}

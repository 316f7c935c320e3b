package org.trackzero.floppy;

import java.util.function.LongFunction;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.Width;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.time.Deadline;
import org.trackzero.api.time.Time;
import org.trackzero.api.wire.ByteRuns;
import org.trackzero.api.wire.Line;
import org.trackzero.subsystem.Subsystem;
import org.trackzero.subsystem.port.ChangeQueue;
import org.trackzero.subsystem.port.PlanningBackplane;
import org.trackzero.subsystem.port.RequestPlayer;

/**
 * Runs a subsystem on the emulator's cycles. It takes no lock and is confined to the emulation thread.
 *
 * <p>It handles the calls that {@link FastPath} cannot. Within a sector, a {@link RequestPlayer} presents the data
 * requests. Every other call goes between {@link #enter} and {@link #leave}, which convert the budget to time and back.
 */
final class GuestPort {
    private static final long NO_ADDRESS = RequestPlayer.NO_ADDRESS;

    /** The maximum tick of an emulator with a scheduler, while fast loading observes the guest or time is suspended. */
    private static final long MAX_UNWATCHED_NANOS = 100 * Time.MICROSECOND;

    private final FastPath fastPath;
    private final ChangeQueue changes;
    private final PlanningBackplane backplane;
    private final Deadline deadline;
    private final HostClock clock;
    private final FastLoader fastLoader;
    private final RequestPlayer requests;
    private final HostLines lines;
    private final Line drq;
    private final AddressDecoder addresses;
    private final StateTransfer states;
    private final byte[] runBuffer = new byte[ByteRuns.LONGEST_RUN];

    /** The last address at which the board allowed polling, as the guest and as the board know it. */
    private long polledAddress = NO_ADDRESS;

    private int polledBoardAddress;

    /** The values at {@link #polledAddress} during a plan, with DRQ asserted and with DRQ released. */
    private int valueWithRequest;

    private int valueWithoutRequest;

    /** During a plan the clock stands still. This is the cycle, from its time, of the event after the next request. */
    private int followingEventCycle;

    /** A planned request can be served only while more cycles than this remain before the next. */
    private int setupCycles;

    /** The changes of the emulator's lines before the access that starts a plan. */
    private long lineChangeCount;

    /** Whether a listener has called back since the outermost {@link #enter}. */
    private boolean reentered;

    /** How many calls are in progress. A listener may call back while a part is in the middle of an event. */
    private int depth;

    private boolean partsLent;
    private boolean fastLoading;
    private boolean suspended;
    /** Set when the guest must stop. The callbacks of the last saves may still use the other methods of {@code Floppy}. */
    private volatile boolean stopped;

    GuestPort(FastPath fastPath, Subsystem subsystem, HostClock clock, AddressDecoder addresses, HostLines lines) {
        this.fastPath = fastPath;
        this.clock = clock;
        this.lines = lines;
        changes = subsystem.getChanges();
        backplane = subsystem.getBackplane();
        deadline = backplane.deadline();
        fastLoader = new FastLoader(subsystem, lines);
        requests = backplane.getRequestPlayer();
        drq = subsystem.getChips().inUse().line(Controller.Output.DATA_REQUEST);
        this.addresses = addresses;
        states = new StateTransfer(subsystem, clock, fastLoader);
        changes.setPendingObserver(fastPath::setChangePending);
    }

    void tickPastBudget(int cycles) {
        if (requests.hasNextRequest() && fastPath.trySpendUntil(followingEventCycle, cycles)) {
            requests.beginRequest();
            showRequest(valueWithRequest);
        } else {
            tickWithEvents(cycles);
        }
    }

    private boolean isInTimeForRequest() {
        return fastPath.getBudget() > setupCycles && !fastPath.isChangePending();
    }

    /** Serves the pending request with {@code value}, which a read ignores, and returns the byte that was transferred. */
    private int serveRequest(int value) {
        int transferred = requests.serveRequest(value, clock.getTimeAfter(fastPath.getSpentCycles()));
        followingEventCycle = clock.getCyclesUntil(requests.getFollowingEventTime());
        showRequest(valueWithoutRequest);
        return transferred;
    }

    private void showRequest(int polledValue) {
        fastPath.setCachedValue(polledValue);
        if (requests.drivesLine()) {
            depth++;
            try {
                requests.driveLine();
            } finally {
                leave();
            }
        }
    }

    private void tickWithEvents(int cycles) {
        enter();
        try {
            if (cycles > 0 && !suspended) {
                backplane.runUntil(clock.advance(cycles));
                if (fastLoading) {
                    clock.advance(fastLoader.recordTick(cycles, clock));
                }
            }
        } finally {
            leave();
        }
    }

    int getCyclesToNextEvent() {
        applyChanges();
        if (fastPath.getBudget() > 0) {
            return fastPath.getBudget();
        }
        long limit = clock.now() + MAX_UNWATCHED_NANOS;
        return clock.getCyclesUntil(suspended ? limit : Math.min(limit, deadline.due()));
    }

    /** Applies what has been posted. */
    void applyChanges() {
        if (fastPath.isChangePending()) {
            enter();
            leave();
        }
    }

    private long enter() {
        requests.finish();
        long now = clock.advance(fastPath.getSpentCycles());
        fastPath.grantBudget(0);
        fastPath.setCachedAddress(NO_ADDRESS);
        reentered = depth > 0;
        if (depth == 0 && changes.isPending()) {
            drainChanges();
            now = clock.now();
        }
        depth++;
        return now;
    }

    private void drainChanges() {
        requireRunning();
        depth++;
        try {
            changes.drain();
        } finally {
            depth--;
            suspended = backplane.isSuspended();
            fastLoader.restart(clock.now());
        }
        requireRunning();
    }

    private void requireRunning() {
        if (stopped) {
            // A drain may have consumed the change that keeps the queue pending.
            if (!changes.isPending()) {
                stop();
            }
            throw createClosedException();
        }
    }

    static IllegalStateException createClosedException() {
        return new IllegalStateException("this Floppy is closed");
    }

    private void leave() {
        if (--depth == 0 && fastPath.getBudget() == 0) {
            grantBudget();
        }
    }

    private void grantBudget() {
        if (!suspended && !(fastLoading && fastLoader.isChipBusy())) {
            fastPath.grantBudget(clock.getCyclesUntil(deadline.due()));
        }
    }

    /** Runs work at the present instant. The guest's polling loop, if any, counts as ended. */
    <T> T run(LongFunction<T> work) {
        long now = enter();
        try {
            return work.apply(now);
        } finally {
            fastLoader.restart(clock.now());
            leave();
        }
    }

    int readUncachedByte(int address) {
        if (requests.isReadPendingAt(address) && isInTimeForRequest()) {
            return serveRequest(0);
        }
        return refreshCache(address) ? fastPath.getCachedValue() : readBoard(address, Width.BYTE) & 0xFF;
    }

    /** Returns whether the cache now has the value. With a budget and no plan, no event lies between the clock and the guest's time. */
    boolean refreshCache(int address) {
        if (address != polledAddress
                || fastPath.getBudget() == 0
                || fastLoading
                || requests.isActive()
                || fastPath.isChangePending()) {
            return false;
        }
        int value = poll();
        if (value == Controller.NOT_POLLABLE) {
            return false;
        }
        fastPath.setCachedAddress(polledAddress);
        fastPath.setCachedValue(value);
        return true;
    }

    private int poll() {
        boolean known = polledAddress != NO_ADDRESS && deadline.due() > clock.now();
        return known ? backplane.poll(polledBoardAddress) : Controller.NOT_POLLABLE;
    }

    int readBoard(int address, Width width) {
        long now = enter();
        try {
            int decoded = addresses.decode(address);
            int outcome = Access.UNANSWERED;
            if (decoded != AddressDecoder.NOT_DECODED) {
                boolean plans = preparePlan();
                outcome = backplane.read(decoded, width, now);
                recordRead(address, decoded, outcome, now);
                if (plans) {
                    startPlan(address, decoded);
                }
            }
            return Access.answered(outcome) ? Access.value(outcome) : width == Width.BYTE ? 0xFF : 0xFFFF;
        } finally {
            leave();
        }
    }

    private void recordRead(int address, int boardAddress, int outcome, long now) {
        if (fastLoading) {
            fastLoader.recordRead(boardAddress, outcome, now);
        } else if (address != polledAddress && backplane.poll(boardAddress) != Controller.NOT_POLLABLE) {
            polledAddress = address;
            polledBoardAddress = boardAddress;
        }
    }

    void write(int address, Width width, int value) {
        if (requests.isWritePendingAt(address) && width == Width.BYTE && isInTimeForRequest()) {
            serveRequest(value);
        } else {
            writeBoard(address, width, value);
        }
    }

    private void writeBoard(int address, Width width, int value) {
        long now = enter();
        try {
            int decoded = addresses.decode(address);
            if (decoded != AddressDecoder.NOT_DECODED) {
                boolean plans = preparePlan();
                backplane.write(decoded, width, value, now);
                if (fastLoading) {
                    fastLoader.restart(now);
                } else if (plans) {
                    startPlan(address, decoded);
                }
            }
        } finally {
            leave();
        }
    }

    /** Returns whether a plan is to follow if the coming access serves a request. */
    private boolean preparePlan() {
        boolean plans = drq.asserted() && !fastLoading && !suspended && requests.isPlanDue();
        if (plans) {
            valueWithRequest = poll();
            lineChangeCount = lines.countChanges();
        }
        return plans;
    }

    private void startPlan(int address, int boardAddress) {
        // A listener that was added through the parts may use the chip, which is behind during a plan.
        if (drq.asserted() || reentered || deadline.due() <= clock.now() || (partsLent && !drq.canCountPulses())) {
            return;
        }
        valueWithoutRequest = poll();
        boolean observed = partsLent || lines.countChanges() != lineChangeCount;
        if (!backplane.startPlan(address, boardAddress, observed, clock.now())) {
            return;
        }
        long setupNanos = requests.getPlan().setupNanos;
        setupCycles = setupNanos == 0 ? 0 : clock.getCyclesUntil(clock.now() + setupNanos) + 1;
        followingEventCycle = clock.getCyclesUntil(requests.getFollowingEventTime());
        if (valueWithRequest != Controller.NOT_POLLABLE && valueWithoutRequest != Controller.NOT_POLLABLE) {
            fastPath.setCachedAddress(polledAddress);
            fastPath.setCachedValue(valueWithoutRequest);
        }
    }

    boolean readDrq() {
        applyChanges();
        if (fastLoading && fastPath.getBudget() == 0) {
            fastLoader.recordRead(FastLoader.DRQ_ADDRESS, drq.asserted() ? 1 : 0, clock.now());
        }
        return requests.isPending() || drq.asserted();
    }

    int takeRun(byte[] into, int offset) {
        long now = enter();
        try {
            long end = suspended ? now : backplane.runEnd();
            if (end <= now) {
                return 0;
            }
            // An array that is too short would otherwise be reported as a fault of the board.
            int count = backplane.takeRun(end, runBuffer, 0);
            clock.skipTo(end);
            fastLoader.restart(end);
            System.arraycopy(runBuffer, 0, into, offset, count);
            return count;
        } finally {
            leave();
        }
    }

    /** Records that the emulator has accessed the parts, and may have retained their lines. */
    void markPartsLent() {
        partsLent = true;
    }

    void setHertz(long hertz) {
        run(_ -> {
            clock.setHertz(hertz);
            return hertz;
        });
    }

    /** Any thread may call it. */
    void setFastLoading(boolean enabled) {
        changes.post(() -> {
            fastLoading = enabled;
            fastLoader.recountLines();
        });
    }

    boolean isSuspended() {
        applyChanges();
        return suspended;
    }

    FloppyState captureState(String hardware) {
        requireNoCallInProgress("capture");
        enter();
        try {
            return states.captureState(hardware);
        } finally {
            leave();
        }
    }

    void restoreState(FloppyState state) {
        requireNoCallInProgress("restore");
        enter();
        try {
            states.restoreState(state);
        } finally {
            leave();
        }
    }

    private void requireNoCallInProgress(String verb) {
        if (depth > 0) {
            throw new IllegalStateException(
                    "a listener cannot " + verb + " the state, because an event is in progress");
        }
    }

    /** Makes every later call fail. Any thread may call it. */
    void stop() {
        stopped = true;
        // With the queue permanently pending, no call takes its fast path.
        changes.defer(() -> {});
    }
}

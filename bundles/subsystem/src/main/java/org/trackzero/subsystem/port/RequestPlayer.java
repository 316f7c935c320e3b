package org.trackzero.subsystem.port;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.RequestPlan;
import org.trackzero.api.wire.Line;

/**
 * Presents the requests of a {@link RequestPlan} instead of the chip. While a plan is active, the chip is behind the guest, so
 * every use of it calls {@link #finish} first. It belongs to the emulation thread, and times are in nanoseconds.
 */
public final class RequestPlayer {
    /** Differs from every {@code int}. */
    public static final long NO_ADDRESS = Long.MIN_VALUE;

    /** A plan costs about as much as this many requests save. */
    private static final int MIN_USEFUL_COUNT = 4;

    /** How many requests get no plan after one that was not useful, as for a guest that writes a latch for each byte. */
    private static final int BACKOFF_COUNT = 128;

    private final RequestPlan plan = new RequestPlan();
    private final long[] times = plan.times;
    private final byte[] bytes = plan.bytes;
    private @Nullable Controller chip;

    /** Null if nothing can see the requests on a line. The lines then keep their levels until {@link #finish}. */
    private @Nullable Line drivenLine;

    private long readAddress = NO_ADDRESS;
    private long writeAddress = NO_ADDRESS;

    /** The number of requests in the active plan; 0 if there is none. */
    private int count;

    private int inversionMask;
    private int servedCount;
    private boolean pending;
    private long accessTime;
    private int remainingBackoffCount;

    /** Counts a request that the guest serves with no plan, and returns whether to start one after it. */
    public boolean isPlanDue() {
        remainingBackoffCount = Math.max(0, remainingBackoffCount - 1);
        return remainingBackoffCount == 0;
    }

    /** The plan, for a board to fill before {@link #start}. */
    public RequestPlan getPlan() {
        return plan;
    }

    /**
     * Activates the plan, whose requests the guest serves at {@code address}.
     *
     * @param observed whether the host can see the requests on a line
     */
    public void start(Controller planningChip, int address, boolean observed) {
        chip = planningChip;
        count = plan.count;
        inversionMask = plan.inversionMask;
        servedCount = 0;
        drivenLine = observed ? plan.requestLine.skipIfOnlyForwarding() : null;
        readAddress = plan.writing ? NO_ADDRESS : address;
        writeAddress = plan.writing ? address : NO_ADDRESS;
    }

    public boolean isActive() {
        return count > 0;
    }

    /** Whether a request has been presented and not yet served. */
    public boolean isPending() {
        return pending;
    }

    public boolean isReadPendingAt(int address) {
        return address == readAddress && pending;
    }

    public boolean isWritePendingAt(int address) {
        return address == writeAddress && pending;
    }

    /** Whether the chip's next event is a planned request, and the guest has served all before it. */
    public boolean hasNextRequest() {
        return !pending && servedCount < count;
    }

    /** The time of the event that follows the first request that has not been served. */
    public long getFollowingEventTime() {
        return times[Math.min(servedCount + 1, count)];
    }

    /** Presents the next request. Call {@link #driveLine} next, as after serving one. */
    public void beginRequest() {
        pending = true;
    }

    /** Serves the pending request with {@code value}, which a read ignores, and returns the byte on the host's bus. */
    public int serveRequest(int value, long now) {
        int index = servedCount++;
        pending = false;
        // As for the chip, a host that rounds its clock down is not earlier than the request.
        accessTime = now < times[index] ? times[index] : now;
        if (writeAddress != NO_ADDRESS) {
            bytes[index] = (byte) (value ^ inversionMask);
        }
        return (bytes[index] ^ inversionMask) & 0xFF;
    }

    public boolean drivesLine() {
        return drivenLine != null;
    }

    /** Gives DRQ the level of {@link #isPending}. Its listeners may call back. */
    public void driveLine() {
        if (drivenLine != null) {
            drivenLine.set(pending, pending ? times[servedCount] : accessTime);
        }
    }

    /** Ends any active plan and updates the chip, which then makes a request that is still pending itself. */
    public void finish() {
        if (isActive()) {
            updateChip(Objects.requireNonNull(chip));
        }
    }

    private void updateChip(Controller planningChip) {
        remainingBackoffCount = servedCount < Math.min(MIN_USEFUL_COUNT, count) ? BACKOFF_COUNT : 0;
        count = 0;
        planningChip.completeRequests(plan, servedCount, accessTime);
        if (drivenLine == null) {
            plan.requestLine.countPulses(servedCount);
        }
        if (pending) {
            pending = false;
            planningChip.runUntil(times[servedCount]);
        }
    }
}

package org.trackzero.scenario.guest;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.host.Processor;
import org.trackzero.api.time.Time;

/** One wait with a timeout, after which it can report where the processor was. Durations are in nanoseconds. */
public final class Wait {
    /** The processor is watched for this long before the limit, which is two frames and their interrupts. */
    private static final long WATCHED = 40 * Time.MILLISECOND;

    private final Timeline timeline;
    private final @Nullable Processor processor;
    private final long limit;
    private @Nullable LoopFinder loop;

    public Wait(Guest guest, long limit) {
        timeline = guest.timeline();
        processor = guest.machine().host().processor().orElse(null);
        this.limit = limit;
    }

    /** Waits for something that is looked at after each event. Returns whether it came. */
    public boolean forEvent(BooleanSupplier done) {
        return run(done, null);
    }

    /** Waits for something that is looked at before each instruction too. */
    public boolean forInstruction(BooleanSupplier done) {
        return run(done, done);
    }

    /** Waits for a condition that is expensive to evaluate, and is therefore polled at intervals. */
    public boolean pollUntil(long interval, BooleanSupplier done) {
        long[] nextPollTime = {timeline.elapsed()};
        BooleanSupplier poll = () -> {
            if (timeline.elapsed() < nextPollTime[0]) {
                return false;
            }
            nextPollTime[0] = timeline.elapsed() + interval;
            return done.getAsBoolean();
        };
        return run(poll, null) || done.getAsBoolean();
    }

    private boolean run(BooleanSupplier done, @Nullable BooleanSupplier stop) {
        if (processor == null) {
            return timeline.run(limit, null, done);
        }
        long end = timeline.elapsed() + limit;
        try {
            processor.stopWhen(stop);
            if (timeline.run(Math.max(limit / 2, limit - WATCHED), null, done)) {
                return true;
            }
            LoopFinder finder = new LoopFinder(processor, timeline.elapsed());
            loop = finder;
            processor.stopWhen(() -> {
                finder.look(timeline.elapsed());
                return stop != null && stop.getAsBoolean();
            });
            return timeline.run(Math.max(0, end - timeline.elapsed()), null, done);
        } finally {
            processor.stopWhen(null);
        }
    }

    /** The failure to throw after the timeout. */
    public FailedExpectationException createFailure(String expected, String actual) {
        return addBranches(new FailedExpectationException(describeTimeout(), expected, actual));
    }

    /** As {@link #createFailure}, where the actual value is the rows of a screen. */
    public FailedExpectationException createScreenFailure(String expected, String rows) {
        return addBranches(FailedExpectationException.showingRows(describeTimeout(), expected, rows));
    }

    private FailedExpectationException addBranches(FailedExpectationException failure) {
        return loop == null
                ? failure
                : loop.describeBranches().map(failure::withDetail).orElse(failure);
    }

    private String describeTimeout() {
        return loop == null ? "timed out" : "timed out with the processor " + loop.describeLoop();
    }
}

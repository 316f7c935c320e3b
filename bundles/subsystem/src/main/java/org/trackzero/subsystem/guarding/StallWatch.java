package org.trackzero.subsystem.guarding;

/** Detects a part that stays due however often it runs, and so would stall emulated time indefinitely. */
public final class StallWatch {
    private static final int MAX_RUNS_AT_ONE_INSTANT = 1000;

    private long instant = -1;
    private int runCount;

    /** Call it when a part is still due after a run up to {@code now}. Returns whether to disconnect the part. */
    public boolean hasStalled(long now) {
        runCount = now == instant ? runCount + 1 : 1;
        instant = now;
        return runCount % MAX_RUNS_AT_ONE_INSTANT == 0;
    }

    public static Throwable fault() {
        return new IllegalStateException("runUntil() did not advance its deadline");
    }
}

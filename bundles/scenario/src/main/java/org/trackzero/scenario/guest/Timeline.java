package org.trackzero.scenario.guest;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.adapter.Transfer;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.cable.Signal;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.host.BranchTrace;
import org.trackzero.api.host.Host;
import org.trackzero.api.host.Processor;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.time.Deadline;
import org.trackzero.api.time.Time;
import org.trackzero.api.wire.ByteRuns;
import org.trackzero.api.wire.Line;
import org.trackzero.machine.Machine;
import org.trackzero.machine.SpeedThrottle;
import org.trackzero.scenario.syntax.Numbers;

/** Advances time from one event to the next. Between events it applies queued changes and runs scheduled commands. */
public final class Timeline {
    private static final int MAX_PENDING_COMMANDS = 100_000;

    private final Machine machine;
    private final SpeedThrottle throttle;
    private final Host host;
    private final Ribbon ribbon;
    private final Backplane backplane;
    private final Deadline deadline;
    private final Line request;
    private final Line interrupt;
    private final Traffic traffic;
    private final boolean hasFirmware;
    private final long longestStride;
    private final Alarms byTime = new Alarms();
    private final Alarms byBytes = new Alarms();
    private final Line index = new Line();
    private final Line indexPulses = new Line();
    private final byte[] run = new byte[ByteRuns.LONGEST_RUN];
    private final AtomicReference<RunState> runState = new AtomicReference<>(RunState.UNINTERRUPTIBLE);
    private Signal signal = Signal.NONE;
    private long indexChange = Time.NEVER;
    /** The total by which restores have moved the machine's time. */
    private long jumps;

    private enum RunState {
        UNINTERRUPTIBLE,
        INTERRUPTIBLE,
        INTERRUPTED
    }

    /** Work that is due when a rising count reaches a mark. Of two with one mark, the older runs first. */
    private static final class Alarms {
        private record Alarm(long mark, long order, Runnable work) {}

        private final Queue<Alarm> waiting =
                new PriorityQueue<>(Comparator.comparingLong(Alarm::mark).thenComparingLong(Alarm::order));
        private long added;
        private long next = Long.MAX_VALUE;

        void add(long mark, Runnable work) {
            waiting.add(new Alarm(mark, added++, work));
            next = Math.min(next, mark);
        }

        void moveAll(long by) {
            List<Alarm> all = List.copyOf(waiting);
            waiting.clear();
            all.forEach(alarm -> waiting.add(new Alarm(alarm.mark() + by, alarm.order(), alarm.work())));
            next = waiting.isEmpty() ? Long.MAX_VALUE : waiting.element().mark();
        }

        void runFirst() {
            Alarm first = waiting.remove();
            next = waiting.isEmpty() ? Long.MAX_VALUE : waiting.element().mark();
            first.work().run();
        }
    }

    Timeline(Machine machine, Traffic traffic) {
        this.machine = machine;
        this.traffic = traffic;
        throttle = machine.throttle();
        host = machine.host();
        hasFirmware = host.terminal().isPresent();
        // Tracing starts now, since a guest may enter its loop long before a wait times out.
        host.processor().flatMap(Processor::getBranchTrace).ifPresent(BranchTrace::clear);
        // A processor starts operations that no deadline predicts.
        longestStride = hasFirmware ? Time.MILLISECOND : Numbers.MAX_DURATION_NANOS;
        ribbon = machine.ribbon();
        backplane = machine.backplane();
        deadline = backplane.deadline();
        request = machine.controller().line(Controller.Output.DATA_REQUEST);
        interrupt = machine.controller().line(Controller.Output.INTERRUPT);
    }

    /** The selected drive's index pin. The cable gives it as a function of time, so it has no events of its own. */
    Line index() {
        return index;
    }

    /** Has an edge for each pulse that the chip would count, so none for a drive that starts with its hole at the sensor. */
    Line indexPulses() {
        return indexPulses;
    }

    public long now() {
        return host.now();
    }

    /** The time that has been let pass, which a restore does not change. */
    public long elapsed() {
        return now() - jumps;
    }

    /** Follows a restore that was made at an instant. Whatever is being waited for is as far off as it was. */
    public void jumpedFrom(long before) {
        long now = now();
        jumps += now - before;
        host.processor().flatMap(Processor::getBranchTrace).ifPresent(BranchTrace::clear);
        byTime.moveAll(now - before);
        signal = ribbon.signal();
        index.set(signal.index(now), now);
        indexChange = signal.nextIndexChange(now);
    }

    public void afterNanos(long nanos, Runnable work) {
        requireCapacity();
        byTime.add(from(now(), nanos), work);
    }

    public void afterBytes(long count, Runnable work) {
        requireCapacity();
        byBytes.add(traffic.answered() + count, work);
    }

    private void requireCapacity() {
        if (byTime.waiting.size() + byBytes.waiting.size() >= MAX_PENDING_COMMANDS) {
            throw new BadInputException(String.format(
                    Locale.ROOT, "too many 'after' commands are pending: the limit is %,d", MAX_PENDING_COMMANDS));
        }
    }

    public void pass(long nanos) {
        run(nanos, null, () -> false, hasFirmware);
    }

    /** Waits for a level, however briefly the line has it. Returns false if the time ran out. */
    public boolean await(Line line, boolean level, long nanos) {
        long edges = line.edges();
        return run(nanos, null, () -> line.asserted() == level || line.edges() != edges);
    }

    /**
     * Advances time until the condition holds. Returns false on a timeout.
     *
     * @param transfer serves data requests before anything else at their instants. With one, only the end of the chip's
     *     command may satisfy the condition
     */
    public boolean run(long nanos, @Nullable Transfer transfer, BooleanSupplier done) {
        return run(nanos, transfer, done, false);
    }

    private boolean run(long nanos, @Nullable Transfer transfer, BooleanSupplier done, boolean overBytes) {
        long end = from(now(), nanos) - jumps;
        if (transfer != null && request.asserted()) {
            transfer.serve();
        }
        while (true) {
            settle();
            if (done.getAsBoolean()) {
                return true;
            }
            long limit = end + jumps;
            if (now() >= limit) {
                return false;
            }
            long horizon = Math.min(Math.min(limit, now() + longestStride), Math.min(indexChange, byTime.next));
            horizon = Math.min(horizon, throttle.allowance());
            if (transfer == null) {
                long requests = request.edges();
                nextEvent(horizon);
                // Firmware that is moving bytes needs no stop at each, if nothing here waits for one.
                if (request.edges() != requests && overBytes && byBytes.waiting.isEmpty()) {
                    host.runUntil(Math.max(now(), horizon));
                }
            } else {
                serveBytes(transfer, horizon);
            }
        }
    }

    private void nextEvent(long horizon) {
        host.runUntil(Math.max(now(), Math.min(deadline.due(), horizon)));
    }

    /** The fast path, which continues while each event is only a data request. */
    private void serveBytes(Transfer transfer, long horizon) {
        boolean inRuns = host.onlyKeepsTime() && byBytes.waiting.isEmpty() && transfer.takesRuns();
        long requests;
        do {
            requests = request.edges();
            long runEnd = inRuns ? Math.min(backplane.runEnd(), horizon) : ByteRuns.NO_RUN;
            if (runEnd > now()) {
                transfer.tookRun(run, backplane.takeRun(runEnd, run, 0));
                host.runUntil(runEnd);
            } else {
                nextEvent(horizon);
            }
            if (request.asserted()) {
                transfer.serve();
            }
        } while (request.edges() != requests
                && !interrupt.asserted()
                && now() < horizon
                && traffic.answered() < byBytes.next
                && !backplane.hasChanges());
    }

    /** Sets whether {@link #interrupt} has any effect, and clears a pending interrupt. */
    public void setInterruptible(boolean interruptible) {
        runState.set(interruptible ? RunState.INTERRUPTIBLE : RunState.UNINTERRUPTIBLE);
    }

    /** Makes the next {@link #settle} throw, and returns whether it will. Any thread may call it. */
    public boolean interrupt() {
        return runState.compareAndSet(RunState.INTERRUPTIBLE, RunState.INTERRUPTED);
    }

    /** Does all that is due at this instant. */
    public void settle() {

        machine.applyChanges();
        long now = now();
        followIndex(now);
        while (byTime.next <= now || byBytes.next <= traffic.answered()) {
            (byTime.next <= now ? byTime : byBytes).runFirst();
            now = now();
            followIndex(now);
        }
        if (runState.get() == RunState.INTERRUPTED) {
            throw new CancellationException("interrupted at " + Numbers.brief(now));
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private void followIndex(long now) {
        Signal present = ribbon.signal();
        if (now >= indexChange || present != signal) {
            // The old signal is processed first, because the index pulse that stops the motor must still be counted.
            if (now >= indexChange && signal.index(now)) {
                indexPulses.set(true, now);
                indexPulses.set(false, now);
            }
            index.set(signal.index(now), now);
            index.set(present.index(now), now);
            signal = present;
            indexChange = present.nextIndexChange(now);
        }
    }

    private static long from(long now, long nanos) {
        if (nanos > Numbers.MAX_DURATION_NANOS * 4 - now) {
            throw new BadInputException(
                    "emulated time would exceed its limit of " + Numbers.MAX_DURATION_NANOS * 4 / 1_000_000_000 + " s");
        }
        return now + nanos;
    }
}

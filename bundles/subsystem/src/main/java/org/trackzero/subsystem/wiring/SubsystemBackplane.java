package org.trackzero.subsystem.wiring;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.adapter.Adapter;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.bus.Width;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.RequestPlan;
import org.trackzero.api.time.Deadline;
import org.trackzero.api.time.Time;
import org.trackzero.api.wire.ActivityListener;
import org.trackzero.api.wire.Line;
import org.trackzero.subsystem.guarding.Faults;
import org.trackzero.subsystem.port.ChangeQueue;
import org.trackzero.subsystem.port.PlanningBackplane;
import org.trackzero.subsystem.port.RequestPlayer;

/** The host's side of the wiring: it passes accesses to whichever adapter is fitted. */
public final class SubsystemBackplane implements PlanningBackplane {
    private static final AddressRange NOWHERE = new AddressRange(0, -1);

    private final Map<String, Line> lines = new TreeMap<>();
    private final Map<String, Line> linesByLevelName = new TreeMap<>();
    private final Faults listenerFaults;
    private final Scheduler scheduler;
    private final Deadline deadline;
    private final ChangeQueue changes;
    private final Activity activity;
    private final Controller chip;
    private final Line drq;
    private final RequestPlayer requests;
    private boolean automaticPlans;
    private Consumer<Throwable> faults = fault -> {};
    private volatile boolean suspended;
    private @Nullable Adapter adapter;
    private List<AddressRange> ranges = List.of();

    /** A guest that moves data goes to the same range again and again. */
    private AddressRange lastRange = NOWHERE;

    SubsystemBackplane(
            Sockets sockets, Scheduler scheduler, ChangeQueue changes, Activity activity, Faults listenerFaults) {
        this.listenerFaults = listenerFaults;
        this.activity = activity;
        this.scheduler = scheduler;
        deadline = scheduler.deadline();
        this.changes = changes;
        chip = sockets.inUse();
        drq = chip.line(Controller.Output.DATA_REQUEST);
        requests = sockets.getRequestPlayer();
    }

    /** Sets what takes whatever the adapter throws. */
    public void onFault(Consumer<Throwable> handler) {
        faults = handler;
    }

    public void route(@Nullable Adapter next, List<AddressRange> decoded) {
        requests.finish();
        adapter = next;
        ranges = List.copyOf(decoded);
        lastRange = NOWHERE;
    }

    @Override
    public int read(int address, Width width, long now) {
        if (requests.isReadPendingAt(address) && width == Width.BYTE && now < deadline.due()) {
            int value = requests.serveRequest(0, now);
            requests.driveLine();
            return value;
        }
        return accessBoard(false, address, width, 0, now);
    }

    @Override
    public int write(int address, Width width, int value, long now) {
        if (requests.isWritePendingAt(address)
                && width == Width.BYTE
                && now + requests.getPlan().setupNanos < deadline.due()) {
            requests.serveRequest(value, now);
            requests.driveLine();
            return Access.DONE;
        }
        return accessBoard(true, address, width, value, now);
    }

    private int accessBoard(boolean writing, int address, Width width, int value, long now) {
        Adapter target = reach(address, now);
        if (target == null) {
            return Access.UNANSWERED;
        }
        boolean plans = automaticPlans && drq.asserted() && requests.isPlanDue();
        int outcome;
        try {
            outcome = writing ? target.write(address, width, value, now) : target.read(address, width, now);
        } catch (RuntimeException | Error e) {
            faults.accept(e);
            return Access.UNANSWERED;
        }
        if (plans && !drq.asserted() && Access.answered(outcome) && Access.waitCycles(outcome) == 0) {
            startPlan(address, address, true, now);
        }
        return outcome;
    }

    private @Nullable Adapter reach(int address, long now) {
        if (!lastRange.contains(address) && !findRange(address)) {
            return null;
        }
        if (deadline.due() <= now) {
            scheduler.runUntil(now);
        }
        requests.finish();
        return adapter;
    }

    private boolean findRange(int address) {
        for (int i = 0; i < ranges.size(); i++) {
            if (ranges.get(i).contains(address)) {
                lastRange = ranges.get(i);
                return true;
            }
        }
        return false;
    }

    @Override
    public void reset(long now) {
        scheduler.runUntil(now);
        try {
            if (adapter != null) {
                adapter.reset(now);
            }
        } catch (RuntimeException | Error e) {
            faults.accept(e);
        }
    }

    @Override
    public Line line(String name) {
        return lines.computeIfAbsent(name, this::createLine);
    }

    private Line createLine(String name) {
        Line line = new Line();
        line.onListenerFault(listenerFaults::listenerThrew);
        linesByLevelName.put("host." + name, line);
        return line;
    }

    /** The lines to and from the host, by the names that their levels have in a saved state. */
    Map<String, Line> getLinesByLevelName() {
        return linesByLevelName;
    }

    @Override
    public int poll(int address) {
        try {
            return adapter == null ? Controller.NOT_POLLABLE : adapter.poll(address);
        } catch (RuntimeException | Error e) {
            faults.accept(e);
            return Controller.NOT_POLLABLE;
        }
    }

    @Override
    public RequestPlayer getRequestPlayer() {
        return requests;
    }

    @Override
    public boolean startPlan(int address, int boardAddress, boolean observed, long now) {
        RequestPlan plan = requests.getPlan();
        try {
            if (adapter == null || !adapter.planRequests(boardAddress, plan)) {
                return false;
            }
        } catch (RuntimeException | Error e) {
            faults.accept(e);
            return false;
        }
        plan.truncate(Math.min(now + Time.SECOND, scheduler.findNextOtherEvent()));
        requests.start(chip, address, observed);
        return requests.isActive();
    }

    @Override
    public void enableAutomaticPlans() {
        automaticPlans = true;
    }

    @Override
    public boolean isSuspended() {
        return suspended;
    }

    public void setSuspended(boolean value) {
        suspended = value;
    }

    @Override
    public Deadline deadline() {
        return deadline;
    }

    @Override
    public void runUntil(long now) {
        scheduler.runUntil(now);
    }

    @Override
    public boolean hasDma() {
        return adapter != null && adapter.hasDma();
    }

    @Override
    public long runEnd() {
        try {
            long end = adapter == null ? NO_RUN : adapter.runEnd();
            return end == NO_RUN ? end : Math.min(end, scheduler.findNextOtherEvent() - 1);
        } catch (RuntimeException | Error e) {
            faults.accept(e);
            return NO_RUN;
        }
    }

    @Override
    public int takeRun(long until, byte[] into, int offset) {
        try {
            return adapter == null ? 0 : adapter.takeRun(until, into, offset);
        } catch (RuntimeException | Error e) {
            faults.accept(e);
            return 0;
        }
    }

    @Override
    public boolean hasChanges() {
        return changes.isPending();
    }

    @Override
    public void applyChanges() {
        changes.drain();
    }

    @Override
    public void onChangeQueued(Runnable wake) {
        changes.setWakeAction(wake);
    }

    @Override
    public void listen(ActivityListener listener) {
        activity.addListener(listener);
    }

    @Override
    public void unlisten(ActivityListener listener) {
        activity.removeListener(listener);
    }
}

package org.trackzero.subsystem.wiring;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.Controller;
import org.trackzero.subsystem.guarding.Faults;
import org.trackzero.subsystem.port.ChangeQueue;
import org.trackzero.subsystem.port.HostPort;

/** The objects that persist while parts are replaced: the sockets, the ribbon and the lines between them. */
public final class Circuit {
    private final Ribbon ribbon = new Ribbon();
    private final Activity activity = new Activity(ribbon);
    private final Faults faults;
    private final Sockets sockets;
    private final Scheduler scheduler;
    private final SubsystemBackplane backplane;
    private final HostPort host;

    public Circuit(HostPort host, ChangeQueue changes, Faults faults) {
        this.host = host;
        this.faults = faults;
        ribbon.onListenerFault(faults::listenerThrew);
        sockets = new Sockets(ribbon, faults);
        scheduler = new Scheduler(sockets);
        backplane = new SubsystemBackplane(sockets, scheduler, changes, activity, faults);
        sockets.inUse().line(Controller.Output.BUSY).listen(activity::busy);
    }

    public HostPort host() {
        return host;
    }

    public SubsystemBackplane backplane() {
        return backplane;
    }

    public Scheduler scheduler() {
        return scheduler;
    }

    public Sockets sockets() {
        return sockets;
    }

    public Ribbon ribbon() {
        return ribbon;
    }

    public Activity activity() {
        return activity;
    }

    public Faults faults() {
        return faults;
    }

    public long now() {
        return host.now();
    }

    /** Runs every part up to the host's present instant. */
    public void catchUp() {
        backplane.runUntil(now());
        sockets.getRequestPlayer().finish();
    }

    /** Releases {@code drivenLines} and all else that an adapter drives, as when it is removed. */
    public void releaseAdapterLines(Collection<String> drivenLines) {
        long now = now();
        drivenLines.forEach(name -> backplane.line(name).set(false, now));
        ribbon.select(Ribbon.NONE, now);
        ribbon.side(0, now);
        ribbon.wireReady(Ribbon.Ready.FROM_DRIVE, now);
        ribbon.coverSensorAfterEject(0);
        sockets.unwire(now);
        ribbon.motor(sockets.inUse().line(Controller.Output.MOTOR).asserted(), now);
    }

    /** The level of every line and wired input pin, by name. */
    public Map<String, Boolean> levels() {
        Map<String, Boolean> levels = new HashMap<>(64);
        sockets.save(levels);
        backplane.getLinesByLevelName().forEach((name, line) -> levels.put(name, line.asserted()));
        return levels;
    }

    /** Only for use while the circuit is held. */
    public void setLevels(Map<String, Boolean> levels) {
        sockets.load(levels, now());
        backplane
                .getLinesByLevelName()
                .forEach((name, line) -> line.set(levels.getOrDefault(name, line.asserted()), now()));
    }

    /**
     * Holds the circuit, so that parts can be exchanged without notifying the chips or any listener. Running the result
     * ends the hold, and notifies the listeners of each line whose level has changed.
     */
    public Runnable hold() {
        sockets.getRequestPlayer().finish();
        List<LongConsumer> releases = new ArrayList<>();
        releases.add(activity.hold());
        releases.add(ribbon.motorLine().hold());
        releases.addAll(sockets.holdLines());
        backplane.getLinesByLevelName().values().forEach(line -> releases.add(line.hold()));
        sockets.setHeld(true);
        return () -> {
            sockets.setHeld(false);
            releases.forEach(release -> release.accept(now()));
        };
    }

    public boolean isHeld() {
        return sockets.isHeld();
    }
}

package org.trackzero.floppy;

import org.trackzero.subsystem.Subsystem;
import org.trackzero.subsystem.state.PartStates;
import org.trackzero.subsystem.state.SubsystemState;

/** Captures and restores a subsystem together with the emulator's clock and the fast loader. Call it between events. */
final class StateTransfer implements Subsystem.HostRestore {
    private static final String FAST_LOADER = "the fast loader";

    private final Subsystem subsystem;
    private final HostClock clock;
    private final FastLoader fastLoader;
    private HostClock.State clockToLoad;
    private HostClock.State clockBeforeLoad;

    StateTransfer(Subsystem subsystem, HostClock clock, FastLoader fastLoader) {
        this.subsystem = subsystem;
        this.clock = clock;
        this.fastLoader = fastLoader;
        clockToLoad = clock.capture();
        clockBeforeLoad = clockToLoad;
    }

    FloppyState captureState(String hardware) {
        SubsystemState state = subsystem.captureState();
        return new FloppyState(hardware, clock.capture(), PartStates.save(FAST_LOADER, fastLoader), state);
    }

    void restoreState(FloppyState state) {
        clockBeforeLoad = clock.capture();
        clockToLoad = state.clock;
        if (subsystem.restoreState(state.subsystem, this)) {
            subsystem.updateConfiguration(state::applyDrives);
        }
        fastLoader.restart(clock.now());
        if (state.fastLoader.length > 0) {
            PartStates.load(FAST_LOADER, fastLoader, state.fastLoader);
        }
        fastLoader.recountLines();
    }

    @Override
    public void load() {
        clock.restore(clockToLoad);
    }

    @Override
    public void undo() {
        clock.restore(clockBeforeLoad);
    }
}

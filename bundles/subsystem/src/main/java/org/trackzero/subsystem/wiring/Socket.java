package org.trackzero.subsystem.wiring;

import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.time.Deadline;
import org.trackzero.api.time.Time;
import org.trackzero.subsystem.guarding.Faults;
import org.trackzero.subsystem.guarding.StallWatch;
import org.trackzero.subsystem.port.RequestPlayer;

/**
 * Holds one chip, connects it to the ribbon and the clock, and drops it if it throws. Boards reach it through
 * {@link ChipPins}.
 */
public final class Socket {
    private final InputLevels inputs;
    private final StallWatch stalls = new StallWatch();
    private final Sockets sockets;
    private final RequestPlayer requests;
    private final Faults faults;
    private final ChipCable cable;
    private Consumer<Throwable> onFault = fault -> {};
    private @Nullable Controller chip;
    private @Nullable Deadline deadline;
    private int inversion;
    private boolean runsMotor;
    private boolean selectsDrives;

    Socket(Sockets sockets, Ribbon ribbon, InputLevels inputs, Faults faults) {
        this.inputs = inputs;
        this.sockets = sockets;
        this.faults = faults;
        requests = sockets.getRequestPlayer();
        cable = new ChipCable(ribbon, this::handleFault);
    }

    /** Sets the handler that is called after the chip has failed and been dropped. */
    public void onFault(Consumer<Throwable> handler) {
        onFault = handler;
    }

    public @Nullable Controller chip() {
        return chip;
    }

    /** The XOR mask that converts a byte on the chip's pins to its logical value. */
    int inversion() {
        return inversion;
    }

    ChipCable cable() {
        return cable;
    }

    InputLevels inputs() {
        return inputs;
    }

    /** Puts a chip into the empty socket. */
    public void fit(Controller next, long now) {
        chip = next;
        use(fitted -> {
            inversion = fitted.invertedBus() ? 0xFF : 0;
            runsMotor = fitted.has(Controller.Output.MOTOR);
            selectsDrives = fitted.selectsDrives();
            Deadline chipDeadline = fitted.deadline();
            deadline = chipDeadline;
            sockets.deadline().include(chipDeadline);
            fitted.logTo(sockets.probes().log());
            fitted.connect(cable, now);
            inputs.applyTo(fitted, now);
            sockets.followChip(this);
            sockets.copyLevels(this, now);
        });
    }

    /** Removes any chip, which finishes its open write, and releases all that it drove. */
    public void empty(long now) {
        use(old -> old.connect(null, now));
        dropChip();
        sockets.copyLevels(this, now);
        if (runsMotor) {
            cable.motor(false, now);
        }
        if (selectsDrives) {
            cable.select(Ribbon.NONE, now);
        }
    }

    /** Safe in the middle of an event, because it changes no line. */
    private void dropChip() {
        chip = null;
        cable.watch(null);
        if (deadline != null) {
            sockets.deadline().exclude(deadline);
            deadline = null;
        }
        sockets.followChip(this);
    }

    /** Drives the motor line from a chip that has just been connected to the cable. */
    void resumeMotor(long now) {
        if (runsMotor) {
            use(fitted -> cable.motor(fitted.line(Controller.Output.MOTOR).asserted(), now));
        }
    }

    /** Applies {@code work} to the chip, if there is one. */
    void use(Consumer<Controller> work) {
        requests.finish();
        try {
            if (chip != null) {
                work.accept(chip);
            }
        } catch (RuntimeException | Error e) {
            handleFault(e);
        }
    }

    /** Returns the result of {@code query}, or {@code fallback} if there is no chip or it throws. */
    <T> T query(Function<Controller, T> query, T fallback) {
        try {
            return chip == null ? fallback : query.apply(chip);
        } catch (RuntimeException | Error e) {
            handleFault(e);
            return fallback;
        }
    }

    void handleFault(Throwable fault) {
        faults.rethrowUnlessOwn(fault);
        if (chip != null) {
            dropChip();
            onFault.accept(fault);
        }
    }

    void runUntil(long now) {
        requests.finish();
        try {
            if (chip != null) {
                chip.runUntil(now);
            }
        } catch (RuntimeException | Error e) {
            handleFault(e);
        }
    }

    /** Runs the chip if it is due, and drops a chip that stays due however often it runs. */
    void runIfDue(long now) {
        if (isDue(now)) {
            runUntil(now);
            if (isDue(now) && stalls.hasStalled(now)) {
                handleFault(StallWatch.fault());
            }
        }
    }

    private boolean isDue(long now) {
        return deadline != null && deadline.due() <= now;
    }

    long due() {
        return deadline == null ? Time.NEVER : deadline.due();
    }
}

package org.trackzero.subsystem.wiring;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.cable.Cable;
import org.trackzero.api.controller.CommandLog;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.RequestPlan;
import org.trackzero.api.time.Deadline;
import org.trackzero.api.wire.Line;
import org.trackzero.subsystem.port.RequestPlayer;

/**
 * The proxy of a chip for a board or a debugger: registers and pins that persist while chips are replaced. With no chip
 * behind them they are an open bus, with the lines released. Each call that uses the chip first ends any plan of
 * requests.
 */
final class ChipPins implements Controller {
    private final Sockets sockets;
    private final Probes probes;
    private final RequestPlayer requests;
    private final OutputLines outputs;
    private final byte[] run = new byte[LONGEST_RUN];
    private Socket socket;
    private @Nullable CommandLog ownLog;

    // Copied here, because every byte of a sector passes through read or write.
    private @Nullable Controller chip;
    private int inversion;
    private boolean tapped;

    ChipPins(Sockets sockets, Socket socket, OutputLines outputs) {
        this.sockets = sockets;
        this.socket = socket;
        this.outputs = outputs;
        probes = sockets.probes();
        requests = sockets.getRequestPlayer();
    }

    Socket socket() {
        return socket;
    }

    OutputLines outputs() {
        return outputs;
    }

    /** Connects to the chip that is now in {@code next}. No line changes yet. */
    void connectTo(Socket next) {
        socket = next;
        chip = next.chip();
        inversion = next.inversion();
        outputs.follow(chip);
    }

    void setTapped(boolean value) {
        tapped = value;
    }

    @Override
    public int read(int register, long now) {
        requests.finish();
        if (chip == null) {
            return OPEN_BUS;
        }
        int value;
        try {
            value = chip.read(register, now);
        } catch (RuntimeException | Error e) {
            socket.handleFault(e);
            return OPEN_BUS;
        }
        if (tapped) {
            probes.read(register, value ^ inversion, now);
        }
        return value;
    }

    /** A watcher must see every read. */
    @Override
    public int poll(int register) {
        requests.finish();
        try {
            return chip == null || tapped ? NOT_POLLABLE : chip.poll(register);
        } catch (RuntimeException | Error e) {
            socket.handleFault(e);
            return NOT_POLLABLE;
        }
    }

    /** A watcher must see every access. */
    @Override
    public boolean planRequests(int register, RequestPlan plan) {
        requests.finish();
        try {
            return chip != null && !tapped && chip.planRequests(register, plan);
        } catch (RuntimeException | Error e) {
            socket.handleFault(e);
            return false;
        }
    }

    @Override
    public void completeRequests(RequestPlan plan, int count, long accessTime) {
        try {
            if (chip != null) {
                chip.completeRequests(plan, count, accessTime);
            }
        } catch (RuntimeException | Error e) {
            socket.handleFault(e);
        }
    }

    @Override
    public void write(int register, int value, long now) {
        requests.finish();
        Controller target = chip;
        if (target != null) {
            if (tapped) {
                probes.written(register, (value ^ inversion) & 0xFF, now);
            }
            try {
                target.write(register, value, now);
            } catch (RuntimeException | Error e) {
                socket.handleFault(e);
            }
        }
    }

    @Override
    public long runEnd() {
        requests.finish();
        try {
            return chip == null || (tapped && !probes.takesRuns()) ? NO_RUN : chip.runEnd();
        } catch (RuntimeException | Error e) {
            socket.handleFault(e);
            return NO_RUN;
        }
    }

    @Override
    public int takeRun(long until, byte[] into, int offset) {
        requests.finish();
        int count;
        try {
            count = chip == null ? 0 : chip.takeRun(until, run, 0);
        } catch (RuntimeException | Error e) {
            socket.handleFault(e);
            return 0;
        }
        if (tapped && count > 0) {
            probes.tookRun(run, count);
        }
        System.arraycopy(run, 0, into, offset, count);
        return count;
    }

    @Override
    public int peek(int register, long now) {
        requests.finish();
        try {
            return chip == null ? OPEN_BUS : chip.peek(register, now);
        } catch (RuntimeException | Error e) {
            socket.handleFault(e);
            return OPEN_BUS;
        }
    }

    /**
     * While the circuit is held the level is only recorded: a chip must not observe the power-on of an updated adapter.
     */
    @Override
    public void set(Input pin, boolean asserted, long now) {
        requests.finish();
        socket.inputs().put(pin, asserted);
        if (tapped) {
            probes.pinDriven(InputLevels.getPinName(pin), asserted, now);
        }
        try {
            if (chip != null && !sockets.isHeld()) {
                chip.set(pin, asserted, now);
            }
        } catch (RuntimeException | Error e) {
            socket.handleFault(e);
        }
    }

    @Override
    public void setPin(String name, boolean asserted, long now) {
        socket.inputs().put(name, asserted);
        if (tapped) {
            probes.pinDriven(name, asserted, now);
        }
        if (!sockets.isHeld() && inputPins().contains(name)) {
            socket.use(fitted -> fitted.setPin(name, asserted, now));
        }
    }

    @Override
    public Line line(Output pin) {
        return outputs.line(pin);
    }

    @Override
    public Line pin(String name) {
        return outputs.line(name);
    }

    @Override
    public boolean has(Input pin) {
        return socket.query(fitted -> fitted.has(pin), false);
    }

    @Override
    public boolean has(Output pin) {
        return socket.query(fitted -> fitted.has(pin), false);
    }

    @Override
    public Set<String> inputPins() {
        return socket.query(Controller::inputPins, Set.of());
    }

    @Override
    public Set<String> outputPins() {
        return socket.query(Controller::outputPins, Set.of());
    }

    @Override
    public boolean selectsDrives() {
        return socket.query(Controller::selectsDrives, false);
    }

    @Override
    public boolean invertedBus() {
        return chip != null && inversion != 0;
    }

    @Override
    public void connect(@Nullable Cable other, long now) {
        throw new UnsupportedOperationException("a subsystem's chip is always connected to its ribbon");
    }

    @Override
    public void logTo(@Nullable CommandLog log) {
        if (ownLog != null) {
            probes.removeLog(ownLog);
        }
        ownLog = log;
        if (log != null) {
            probes.addLog(log);
        }
    }

    @Override
    public String describe(long now) {
        requests.finish();
        return socket.query(fitted -> fitted.describe(now), "no chip");
    }

    /** The earliest of all the board's chips. */
    @Override
    public Deadline deadline() {
        return sockets.deadline();
    }

    @Override
    public void runUntil(long now) {
        socket.runUntil(now);
        if (sockets.deadline().due() <= now) {
            sockets.runDueChips(now);
        }
    }
}

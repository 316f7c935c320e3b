package org.trackzero.subsystem.wiring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trackzero.api.adapter.ChipSocket;
import org.trackzero.api.adapter.Chips;
import org.trackzero.api.cable.CableWatcher;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.time.Deadline;
import org.trackzero.api.time.Time;
import org.trackzero.api.wire.Line;
import org.trackzero.subsystem.guarding.Faults;
import org.trackzero.subsystem.port.RegisterWatcher;
import org.trackzero.subsystem.port.RequestPlayer;

/** All the sockets that a board may have, on one ribbon, and the choice of the one in use. */
public final class Sockets implements Chips, CableWatcher {
    private static final String IN_USE = "in-use.";

    private final Deadline deadline = new Deadline();
    private final Socket[] sockets = new Socket[ChipSocket.MOST];
    private final RequestPlayer requests = new RequestPlayer();
    private final Probes probes;
    private final ChipPins shared;

    /** The pins of the socket in use, and then those of each socket. */
    private final List<ChipPins> allPins = new ArrayList<>();

    private int inUse;
    private boolean held;

    Sockets(Ribbon ribbon, Faults faults) {
        probes = new Probes(faults, this::connectProbes);
        Arrays.setAll(
                sockets,
                number -> new Socket(this, ribbon, new InputLevels(number == 0 ? "in" : "in" + number), faults));
        shared = new ChipPins(this, sockets[0], new OutputLines("out", faults, requests));
        allPins.add(shared);
        for (int number = 0; number < sockets.length; number++) {
            allPins.add(new ChipPins(this, sockets[number], new OutputLines("out" + number, faults, requests)));
        }
        Stream.of(Controller.Output.values()).forEach(shared::line);
        connectCable();
        ribbon.watch(this);
    }

    public Socket socket(int number) {
        return sockets[number];
    }

    public Probes probes() {
        return probes;
    }

    RequestPlayer getRequestPlayer() {
        return requests;
    }

    /** The earliest of the chips' deadlines. */
    Deadline deadline() {
        return deadline;
    }

    @Override
    public Controller inUse() {
        return shared;
    }

    @Override
    public Controller inSocket(int socket) {
        return allPins.get(1 + Objects.checkIndex(socket, sockets.length));
    }

    @Override
    public int socketInUse() {
        return inUse;
    }

    @Override
    public void use(int socket, long now) {
        if (Objects.checkIndex(socket, sockets.length) == inUse) {
            return;
        }
        willChange(now);
        Socket old = sockets[inUse];
        inUse = socket;
        connectCable();
        followChip(old);
        followChip(sockets[inUse]);
        didChange(now);
        sockets[inUse].resumeMotor(now);
        shared.outputs().copyLevels(now);
    }

    private void connectCable() {
        for (int number = 0; number < sockets.length; number++) {
            sockets[number].cable().setDriving(number == inUse && !held);
        }
    }

    private void connectProbes() {
        connectTaps();
        for (Socket socket : sockets) {
            socket.use(chip -> chip.logTo(probes.log()));
        }
    }

    /** Notifies a new tap of the levels of the inputs of the chip in use. */
    public void notifyInputLevels(RegisterWatcher tap, long now) {
        sockets[inUse].inputs().reportLevels(tap, now);
    }

    /** Taps see only the chip in use. */
    private void connectTaps() {
        allPins.forEach(pins -> pins.setTapped(probes.hasTaps() && pins.socket().equals(sockets[inUse])));
    }

    /**
     * Connects all the pins of {@code socket} to its current chip. The shared pins are first, so they get the line's
     * fast listener path.
     */
    void followChip(Socket socket) {
        boolean used = socket.equals(sockets[inUse]);
        for (ChipPins pins : allPins) {
            if (pins.equals(shared) ? used : pins.socket().equals(socket)) {
                pins.connectTo(socket);
            }
        }
        connectTaps();
    }

    void copyLevels(Socket socket, long now) {
        allPins.stream()
                .filter(pins -> pins.socket().equals(socket))
                .forEach(pins -> pins.outputs().copyLevels(now));
    }

    /** Whether a line is one that a chip drives. */
    public boolean drives(Line line) {
        return allPins.stream().anyMatch(pins -> pins.outputs().contains(line));
    }

    /** The next event of any chip that is not in use. */
    long findNextIdleChipEvent() {
        long next = Time.NEVER;
        for (int number = 0; number < sockets.length; number++) {
            next = number == inUse ? next : Math.min(next, sockets[number].due());
        }
        return next;
    }

    void runDueChips(long now) {
        for (Socket socket : sockets) {
            socket.runIfDue(now);
        }
    }

    /** Makes the chips flush their pending writes, and fetch the drive's signal again. */
    public void refresh(long now) {
        willChange(now);
        didChange(now);
    }

    @Override
    public void willChange(long now) {
        requests.finish();
        for (int number = 0; number < sockets.length && !held; number++) {
            sockets[number].cable().willChange(now);
        }
    }

    @Override
    public void didChange(long now) {
        requests.finish();
        for (int number = 0; number < sockets.length && !held; number++) {
            sockets[number].cable().didChange(now);
        }
    }

    /** With no adapter, the first socket is in use and every input pin is at its unwired level. */
    void unwire(long now) {
        use(0, now);
        for (Socket socket : sockets) {
            socket.inputs().unwire();
            if (!held) {
                socket.use(chip -> socket.inputs().applyTo(chip, now));
            }
        }
    }

    /**
     * While they are held, the chips can read the drive's signals, but get no change notifications and drive nothing.
     */
    public void setHeld(boolean value) {
        held = value;
        connectCable();
    }

    boolean isHeld() {
        return held;
    }

    List<LongConsumer> holdLines() {
        return allPins.stream().map(pins -> pins.outputs().hold()).toList();
    }

    void save(Map<String, Boolean> levels) {
        if (inUse > 0) {
            levels.put(IN_USE + inUse, true);
        }
        allPins.forEach(pins -> pins.outputs().save(levels));
        for (Socket socket : sockets) {
            socket.inputs().save(levels);
        }
    }

    void load(Map<String, Boolean> levels, long now) {
        use(
                IntStream.range(1, sockets.length)
                        .filter(number -> levels.containsKey(IN_USE + number))
                        .findFirst()
                        .orElse(0),
                now);
        allPins.forEach(pins -> pins.outputs().load(levels, now));
        for (Socket socket : sockets) {
            socket.inputs().load(levels);
        }
    }
}

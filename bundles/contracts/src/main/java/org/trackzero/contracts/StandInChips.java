package org.trackzero.contracts;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.adapter.Chips;
import org.trackzero.api.cable.Cable;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.time.Deadline;
import org.trackzero.api.wire.Line;

/**
 * The sockets of a {@link BoardRig}, whose chips are never replaced. Only the one in use is on the ribbon, and this
 * object delegates to it.
 */
final class StandInChips implements Chips, Controller {
    private final List<Controller> chips;
    private final Ribbon ribbon;
    private final Map<Output, Line> lines = new EnumMap<>(Output.class);
    private int socket;

    StandInChips(List<Controller> chips, Ribbon ribbon) {
        this.chips = List.copyOf(chips);
        this.ribbon = ribbon;
        for (Output pin : Output.values()) {
            lines.put(pin, new Line());
            follow(pin, 0);
            chips.forEach(chip -> chip.line(pin).listen((level, at) -> follow(pin, at)));
        }
    }

    private Controller chip() {
        return chips.get(socket);
    }

    private void follow(Output pin, long at) {
        line(pin).set(chip().line(pin).asserted(), at);
    }

    @Override
    public Controller inUse() {
        return this;
    }

    @Override
    public Controller inSocket(int number) {
        return chips.get(number);
    }

    @Override
    public int socketInUse() {
        return socket;
    }

    @Override
    public void use(int number, long now) {
        if (Objects.checkIndex(number, chips.size()) != socket) {
            chip().connect(null, now);
            socket = number;
            chip().connect(ribbon, now);
            for (Output pin : Output.values()) {
                follow(pin, now);
            }
        }
    }

    @Override
    public Line line(Output pin) {
        return Objects.requireNonNull(lines.get(pin));
    }

    @Override
    public Deadline deadline() {
        return chip().deadline();
    }

    @Override
    public void runUntil(long now) {
        chip().runUntil(now);
    }

    @Override
    public void connect(@Nullable Cable cable, long now) {
        chip().connect(cable, now);
    }

    @Override
    public int read(int register, long now) {
        return chip().read(register, now);
    }

    @Override
    public void write(int register, int value, long now) {
        chip().write(register, value, now);
    }

    @Override
    public int peek(int register, long now) {
        return chip().peek(register, now);
    }

    @Override
    public void set(Input pin, boolean asserted, long now) {
        chip().set(pin, asserted, now);
    }

    @Override
    public boolean has(Input pin) {
        return chip().has(pin);
    }

    @Override
    public boolean has(Output pin) {
        return chip().has(pin);
    }

    @Override
    public boolean invertedBus() {
        return chip().invertedBus();
    }

    @Override
    public String describe(long now) {
        return chip().describe(now);
    }
}

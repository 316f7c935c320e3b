package org.trackzero.host.bench;

import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.bus.ByteBus;
import org.trackzero.api.bus.Width;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.host.HaltedHost;
import org.trackzero.api.wire.Line;

/** RAM up to 0xFEFF at the addresses that the adapter does not decode. Above it, and on ports, the bus floats high. */
final class Bench extends HaltedHost {
    private static final int RAM_END = 0xFF00;

    /**
     * An adapter's ports are also mapped at the lowest addresses, so that a scenario can name them by their numbers.
     */
    private static final int PORT_COUNT = 0x100;

    private final Map<String, Line> lines;

    private final Bus bus = new ByteBus() {
        @Override
        protected int readByte(int address) {
            int outcome = backplane.read(address, Width.BYTE, now());
            if (outcome == Access.UNANSWERED && address < PORT_COUNT) {
                outcome = backplane.read(PORTS + address, Width.BYTE, now());
            }
            if (outcome != Access.UNANSWERED) {
                return outcome;
            }
            return address < RAM_END ? memory().read(address) : 0xFF;
        }

        @Override
        protected int writeByte(int address, int value) {
            int outcome = backplane.write(address, Width.BYTE, value, now());
            if (outcome == Access.UNANSWERED && address < PORT_COUNT) {
                outcome = backplane.write(PORTS + address, Width.BYTE, value, now());
            }
            if (outcome != Access.UNANSWERED) {
                return outcome;
            }
            memory().write(address, value);
            return Access.DONE;
        }
    };

    Bench(Backplane backplane, Set<String> inputs) {
        super(backplane, RAM_END);
        lines = inputs.stream().collect(Collectors.toUnmodifiableMap(name -> name, backplane::line));
    }

    @Override
    public Bus bus() {
        return bus;
    }

    @Override
    public Map<String, Line> lines() {
        return lines;
    }

    @Override
    public boolean onlyKeepsTime() {
        return true;
    }
}

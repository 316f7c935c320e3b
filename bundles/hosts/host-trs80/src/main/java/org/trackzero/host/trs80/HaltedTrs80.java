package org.trackzero.host.trs80;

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

/** RAM from the screen upwards, and the disk interface below it or on ports. It has no ROM, so no processor runs. */
final class HaltedTrs80 extends HaltedHost {
    private static final int RAM_START = 0x3C00;

    private final Map<String, Line> lines;

    private final Bus bus = new ByteBus() {
        @Override
        protected int readByte(int address) {
            if (isRam(address)) {
                return memory().read(address);
            }
            int outcome = backplane.read(decode(address), Width.BYTE, now());
            return Access.answered(outcome) ? outcome : 0xFF;
        }

        @Override
        protected int writeByte(int address, int value) {
            if (isRam(address)) {
                memory().write(address, value);
                return Access.DONE;
            }
            return Math.max(Access.DONE, backplane.write(decode(address), Width.BYTE, value, now()));
        }
    };

    HaltedTrs80(Backplane backplane, Set<String> inputs) {
        super(backplane, 0x10000);
        lines = inputs.stream().collect(Collectors.toUnmodifiableMap(name -> name, backplane::line));
    }

    private static boolean isRam(int address) {
        return address >= RAM_START && address < Bus.PORTS;
    }

    /** Ports decode eight address lines. With no ROM in the first page, its addresses also reach the ports. */
    private static int decode(int address) {
        return address >= Bus.PORTS || address < 0x100 ? Bus.PORTS + (address & 0xFF) : address;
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

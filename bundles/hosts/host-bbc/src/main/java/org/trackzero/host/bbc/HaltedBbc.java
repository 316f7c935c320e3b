package org.trackzero.host.bbc;

import java.util.Map;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.bus.ByteBus;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.host.HaltedHost;
import org.trackzero.api.wire.Line;

/** The computer with no firmware: 32 KB of RAM and the disk interface, for a scenario to drive. */
final class HaltedBbc extends HaltedHost {
    private final Bus bus = new ByteBus() {
        @Override
        protected int readByte(int address) {
            if (address < PagedMemory.MAIN_RAM) {
                return memory().read(address);
            }
            return IoPages.contains(address) ? IoPages.read(backplane, address, now()) : 0xFF;
        }

        @Override
        protected int writeByte(int address, int value) {
            if (IoPages.contains(address)) {
                return IoPages.write(backplane, address, value, now());
            }
            memory().write(address, value);
            return Access.DONE;
        }
    };

    HaltedBbc(Backplane backplane) {
        super(backplane, PagedMemory.MAIN_RAM);
    }

    @Override
    public Bus bus() {
        return bus;
    }

    @Override
    public Map<String, Line> lines() {
        return Map.of(IoPages.NMI, backplane.line(IoPages.NMI));
    }

    @Override
    public boolean onlyKeepsTime() {
        return true;
    }
}

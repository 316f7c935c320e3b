package org.trackzero.host.bbc;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.trackzero.api.bus.Access;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.time.Time;

/** Decodes the I/O pages. An access returns an {@link Access}, and times are in nanoseconds. */
final class Devices {
    private static final int CRTC = 0xFE00;
    private static final int ACIA = 0xFE08;
    private static final int ULA = 0xFE20;
    private static final int ROM_SELECT = 0xFE30;
    private static final int ACCESS_CONTROL = 0xFE34;
    private static final int SYSTEM_VIA = 0xFE40;
    private static final int USER_VIA = 0xFE60;

    final SystemVia systemVia;
    final Screen screen;
    private final Backplane backplane;

    private final PagedMemory memory;
    private final boolean master;
    private final Via userVia = new Via();

    Devices(Backplane backplane, PagedMemory memory) {
        this.memory = memory;
        master = memory.isMaster();
        systemVia = new SystemVia(memory);
        screen = new Screen(memory);
        this.backplane = backplane;
    }

    private static boolean isInRange(int address, int first, int count) {
        return address >= first && address < first + count;
    }

    /** Whether the device at an address runs on the 1 MHz clock. */
    boolean isSlow(int address) {
        return address < ULA
                || isInRange(address, SYSTEM_VIA, 0x40)
                || (master ? isInRange(address, 0xFE28, 4) : isInRange(address, 0xFEC0, 0x20));
    }

    int read(int address, long now) {
        if (isInRange(address, SYSTEM_VIA, 0x20)) {
            return systemVia.read(address & 0x0F, now / Time.MICROSECOND);
        } else if (isInRange(address, USER_VIA, 0x20)) {
            return userVia.read(address & 0x0F, 0xFF, now / Time.MICROSECOND);
        } else if (isInRange(address, ACIA, 8)) {
            // With bit 7 set, the operating system would serve its interrupt indefinitely.
            return 0;
        } else if (master && isInRange(address, ROM_SELECT, 8)) {
            return address < ACCESS_CONTROL ? memory.romSelect() : memory.accessControl();
        }
        return IoPages.read(backplane, address, now);
    }

    int write(int address, int value, long now) {
        if (isInRange(address, SYSTEM_VIA, 0x20)) {
            systemVia.write(address & 0x0F, value, now / Time.MICROSECOND);
        } else if (isInRange(address, USER_VIA, 0x20)) {
            userVia.write(address & 0x0F, value, now / Time.MICROSECOND);
        } else if (isInRange(address, CRTC, 8)) {
            screen.writeCrtc(address, value);
        } else if (isInRange(address, ULA, master ? 4 : 16)) {
            screen.writeUla(address, value, now / Time.MICROSECOND);
        } else if (isInRange(address, ROM_SELECT, master ? 4 : 16)) {
            memory.setRomSelect(value);
        } else if (master && isInRange(address, ACCESS_CONTROL, 4)) {
            memory.setAccessControl(value);
        } else {
            return IoPages.write(backplane, address, value, now);
        }
        return Access.DONE;
    }

    boolean interrupting() {
        return systemVia.interrupting() || userVia.interrupting();
    }

    long nextEvent() {
        return Math.min(systemVia.nextEvent(), userVia.nextEvent()) * Time.MICROSECOND;
    }

    void runUntil(long now) {
        systemVia.runUntil(now / Time.MICROSECOND);
        userVia.runUntil(now / Time.MICROSECOND);
    }

    /** BREAK does not reach the system VIA, which is how the operating system distinguishes it from power-on. */
    void reset() {
        userVia.reset();
        memory.setRomSelect(0);
        memory.setAccessControl(0);
    }

    void save(DataOutput out) throws IOException {
        systemVia.save(out);
        userVia.save(out);
        screen.save(out);
    }

    void load(DataInput in, int version) throws IOException {
        systemVia.load(in, version);
        userVia.load(in);
        screen.load(in, version);
    }
}

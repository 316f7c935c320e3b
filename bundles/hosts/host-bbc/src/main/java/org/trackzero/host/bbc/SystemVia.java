package org.trackzero.host.bbc;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.HexFormat;

/**
 * The system VIA with its peripherals: the addressable latch, the keyboard, vertical sync and the Master's CMOS RAM.
 */
final class SystemVia {
    static final long FRAME_MICROS = 20_000;

    private static final int CMOS_READ = 0x02;
    private static final int CMOS_STROBE = 0x04;
    private static final int KEYBOARD_SCANS_ITSELF = 0x08;
    private static final int CAPS_LOCK_OFF = 0x40;
    private static final int CMOS_ENABLE = 0x40;
    private static final int CMOS_ADDRESS = 0x80;

    /** From byte 19: DFS and BASIC, no ROM unplugged, MODE 7, the fastest steps. A blank CMOS never reaches BASIC. */
    private static final byte[] CONFIGURATION = HexFormat.of().parseHex("C9FFFF000017C81E050034A6");

    private final Via via = new Via();
    private final Keyboard keyboard;
    private final boolean hasCmos;
    private final byte[] cmos = new byte[64];
    private int cmosAddress;
    private int latch;
    private long nextFrame = FRAME_MICROS;

    SystemVia(PagedMemory memory) {
        keyboard = new Keyboard(memory);
        hasCmos = memory.isMaster();
        System.arraycopy(CONFIGURATION, 0, cmos, 19, CONFIGURATION.length);
    }

    Keyboard keyboard() {
        return keyboard;
    }

    boolean capsLock() {
        return (latch & CAPS_LOCK_OFF) == 0;
    }

    /** The two latch bits that select the wrap-around address of a bitmap screen. */
    int screenSizeCode() {
        return (latch >> 4) & 3;
    }

    boolean interrupting() {
        return via.interrupting();
    }

    long nextEvent() {
        return Math.min(via.nextEvent(), Math.min(nextFrame, keyboard.nextEvent()));
    }

    void runUntil(long now) {
        via.runUntil(now);
        keyboard.runUntil(now, via.isEnabled(Via.CA2));
        if (now >= nextFrame) {
            nextFrame += FRAME_MICROS;
            via.raise(Via.CA1);
        }
        updateKeyboardInterrupt();
    }

    private void updateKeyboardInterrupt() {
        if (keyboard.interrupts((latch & KEYBOARD_SCANS_ITSELF) != 0 ? -1 : via.portA() & 0x0F)) {
            via.raise(Via.CA2);
        }
    }

    int read(int register, long now) {
        int pins = 0xFF;
        if (isCmosSelected() && (latch & (CMOS_READ | CMOS_STROBE)) == (CMOS_READ | CMOS_STROBE)) {
            pins = cmos[cmosAddress] & 0xFF;
        } else if ((latch & KEYBOARD_SCANS_ITSELF) == 0
                && Via.readsPortA(register)
                && !keyboard.readKey(via.portA() & 0x7F, now)) {
            pins = 0x7F;
        }
        return via.read(register, pins, now);
    }

    void write(int register, int value, long now) {
        int oldPort = via.portB();
        int oldLatch = latch;
        via.write(register, value, now);
        int port = via.portB();
        if (register == 0) {
            latch = (latch & ~(1 << (port & 7))) | (((port >> 3) & 1) << (port & 7));
        }
        if (isCmosSelected() && (oldPort & ~port & CMOS_ADDRESS) != 0) {
            cmosAddress = via.portA() % cmos.length;
        }
        if (isCmosSelected() && (oldLatch & ~latch & CMOS_STROBE) != 0 && (latch & CMOS_READ) == 0) {
            cmos[cmosAddress] = (byte) via.portA();
        }
        updateKeyboardInterrupt();
    }

    private boolean isCmosSelected() {
        return hasCmos && (via.portB() & CMOS_ENABLE) != 0;
    }

    void save(DataOutput out) throws IOException {
        via.save(out);
        keyboard.save(out);
        out.write(cmos);
        out.writeByte(cmosAddress);
        out.writeByte(latch);
        out.writeLong(nextFrame);
    }

    void load(DataInput in, int version) throws IOException {
        via.load(in);
        keyboard.load(in, version);
        in.readFully(cmos);
        cmosAddress = in.readUnsignedByte() % cmos.length;
        latch = in.readUnsignedByte();
        nextFrame = in.readLong();
    }
}

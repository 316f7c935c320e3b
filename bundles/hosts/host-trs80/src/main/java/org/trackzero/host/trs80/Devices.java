package org.trackzero.host.trs80;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.bus.Width;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.time.Time;

/**
 * The devices other than RAM and ROM: the keyboard, the ports, a printer that is always ready, the Model III's clock
 * tick, and the interface to the disk board. A Model I's tick is on that board. An access returns an {@link Access},
 * and times are in nanoseconds.
 */
final class Devices {
    private static final int KEYBOARD = 0x3800;
    private static final int PRINTER = 0x37E8;
    private static final int PRINTER_READY = 0x3F;

    // Ports come in groups of four.
    private static final int INTERRUPT_PORT = 0xE0;
    private static final int MODE_PORT = 0xEC;
    private static final int PRINTER_PORT = 0xF8;
    private static final int CASSETTE_PORT = 0xFC;

    private static final int TICK_INTERRUPT = 0x04;

    /**
     * 0.1% longer than nominal, since a real spindle drifts against the tick. LDOS relies on the drift: it retries a
     * read until no tick delays its first byte.
     */
    private static final long TICK = Time.SECOND / 30 * 1001 / 1000;

    final Keyboard keyboard = new Keyboard();

    private final Backplane backplane;
    private final Design design;
    private boolean wide;
    private int enabledInterrupts;

    /** {@link Time#NEVER} while a tick is pending, since further ticks have no effect. */
    private long ticksAt = Time.NEVER;

    Devices(Backplane backplane, Design design) {
        this.backplane = backplane;
        this.design = design;
    }

    boolean isWide() {
        return wide;
    }

    void reset() {
        wide = false;
        enabledInterrupts = 0;
    }

    boolean interrupting() {
        return ticksAt == Time.NEVER && (enabledInterrupts & TICK_INTERRUPT) != 0;
    }

    long nextEvent() {
        return Math.min(ticksAt, keyboard.nextEvent());
    }

    void runUntil(long now) {
        ticksAt = now >= ticksAt ? Time.NEVER : ticksAt;
        keyboard.runUntil(now);
    }

    /** {@code address} is between the ROM and the screen. */
    int read(int address, long now) {
        if (address >= KEYBOARD) {
            runUntil(now);
            return keyboard.read(address & 0xFF, now);
        }
        return readBackplane(address, now, (address & ~3) == PRINTER ? PRINTER_READY : 0xFF);
    }

    private int readBackplane(int address, long now, int floating) {
        int outcome = backplane.read(address, Width.BYTE, now);
        return Access.answered(outcome) ? outcome : floating;
    }

    int write(int address, int value, long now) {
        return Math.max(Access.DONE, backplane.write(address, Width.BYTE, value, now));
    }

    int input(int port, long now) {
        runUntil(now);
        int group = port & 0xFC;
        if (design == Design.MODEL_1) {
            return (port & 0xFF) == 0xFF ? (wide ? 0x3F : 0x7F) : 0xFF;
        }
        if (group == MODE_PORT) {
            ticksAt = (now / TICK + 1) * TICK;
        }
        int floating = switch (group) {
            case INTERRUPT_PORT -> interrupting() ? 0xFF ^ TICK_INTERRUPT : 0xFF;
            case PRINTER_PORT -> PRINTER_READY;
            case CASSETTE_PORT -> wide ? 0x04 : 0;
            default -> 0xFF;
        };
        return readBackplane(Bus.PORTS + (port & 0xFF), now, floating);
    }

    int output(int port, int value, long now) {
        if (design == Design.MODEL_1) {
            wide = (port & 0xFF) == 0xFF ? (value & 0x08) != 0 : wide;
            return Access.DONE;
        }
        switch (port & 0xFC) {
            case INTERRUPT_PORT -> enabledInterrupts = value;
            case MODE_PORT -> wide = (value & 0x04) != 0;
            default -> {}
        }
        return write(Bus.PORTS + (port & 0xFF), value, now);
    }

    void save(DataOutput out) throws IOException {
        keyboard.save(out);
        out.writeBoolean(wide);
        out.writeByte(enabledInterrupts);
        out.writeLong(ticksAt);
    }

    void load(DataInput in) throws IOException {
        keyboard.load(in);
        wide = in.readBoolean();
        enabledInterrupts = in.readUnsignedByte();
        ticksAt = in.readLong();
    }
}

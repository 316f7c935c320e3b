package org.trackzero.host.atari;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * The keyboard processor's two ports. Port 0 is read as the mouse or as a joystick, according to the last command, and
 * each fire button shares its wire with a mouse button. Times are in cycles.
 */
final class Ports {
    static final int FIRE = 0x80;

    // A joystick mode is identified by the command that sets it.
    private static final int EVENTS = 0x14;
    private static final int ON_REQUEST = 0x15;
    private static final int REQUEST = 0x16;
    private static final int MONITORING = 0x17;
    private static final int OFF = 0x1A;

    final MouseReporter mouse;

    private final Reports reports;
    private final int[] sticks = new int[2];
    private final int[] reported = new int[2];
    private int mouseButtons;
    private int mode = EVENTS;
    private boolean portZeroIsJoystick;
    private int sampleCentiseconds;
    private long nextSample = Cycles.NEVER;

    Ports(Reports reports) {
        this.reports = reports;
        mouse = new MouseReporter(reports);
    }

    void reset() {
        mouse.reset();
        mode = EVENTS;
        portZeroIsJoystick = false;
        nextSample = Cycles.NEVER;
    }

    /** Executes a command with its parameters, and ignores any that is not for a port. */
    void execute(int[] command, long now) {
        mouse.execute(command);
        switch (command[0]) {
            case MouseReporter.RELATIVE, MouseReporter.ABSOLUTE, MouseReporter.CURSOR_KEYS ->
                portZeroIsJoystick = false;
            case EVENTS, ON_REQUEST, MONITORING -> {
                mode = command[0];
                portZeroIsJoystick = true;
                mouse.setMode(MouseReporter.OFF);
                sampleCentiseconds = mode == MONITORING ? Math.max(1, command[1]) : 0;
                nextSample = mode == MONITORING ? now : Cycles.NEVER;
                reported[0] = 0;
                reported[1] = 0;
            }
            case REQUEST -> reports.send(0xFD, getStateWithFire(0), getStateWithFire(1));
            case OFF -> {
                mode = OFF;
                nextSample = Cycles.NEVER;
            }
            default -> {}
        }
        reportChanges();
    }

    /** As {@link MouseReporter#status}, for the joysticks too. */
    int[] status(int command) {
        return switch (command) {
            case EVENTS, ON_REQUEST, REQUEST -> new int[] {mode == ON_REQUEST ? ON_REQUEST : EVENTS};
            case OFF -> new int[] {mode == OFF ? OFF : 0};
            default -> mouse.status(command);
        };
    }

    /** {@code switches} has up, down, left and right in the low bits, and {@link #FIRE}. */
    void setJoystick(int port, int switches) {
        sticks[port] = switches;
        reportChanges();
    }

    void setMouseButton(int button, boolean down) {
        mouseButtons = down ? mouseButtons | button : mouseButtons & ~button;
        reportChanges();
    }

    private int getStateWithFire(int port) {
        int button = port == 0 ? MouseReporter.LEFT_BUTTON : MouseReporter.RIGHT_BUTTON;
        return sticks[port] | ((mouseButtons & button) != 0 ? FIRE : 0);
    }

    private int getFireButtons() {
        return (getStateWithFire(0) / FIRE * MouseReporter.LEFT_BUTTON)
                | (getStateWithFire(1) / FIRE * MouseReporter.RIGHT_BUTTON);
    }

    private void reportChanges() {
        mouse.setButtons(getFireButtons());
        for (int port = portZeroIsJoystick ? 0 : 1; port < sticks.length && mode == EVENTS; port++) {
            int state = mouse.isOn() ? sticks[port] & ~FIRE : getStateWithFire(port);
            if (state != reported[port]) {
                reported[port] = state;
                reports.send(0xFE + port, state);
            }
        }
    }

    long nextEvent() {
        return nextSample;
    }

    void runUntil(long now) {
        if (now >= nextSample) {
            reports.send(getFireButtons(), (sticks[0] << 4) | (sticks[1] & 0x0F));
            nextSample = now + Cycles.ofMillis(10L * sampleCentiseconds);
        }
    }

    void save(DataOutput out) throws IOException {
        mouse.save(out);
        for (int port = 0; port < sticks.length; port++) {
            out.writeByte(sticks[port]);
            out.writeByte(reported[port]);
        }
        out.writeByte(mouseButtons);
        out.writeByte(mode);
        out.writeBoolean(portZeroIsJoystick);
        out.writeByte(sampleCentiseconds);
        out.writeLong(nextSample);
    }

    void load(DataInput in) throws IOException {
        mouse.load(in);
        for (int port = 0; port < sticks.length; port++) {
            sticks[port] = in.readUnsignedByte();
            reported[port] = in.readUnsignedByte();
        }
        mouseButtons = in.readUnsignedByte();
        mode = in.readUnsignedByte();
        portZeroIsJoystick = in.readBoolean();
        sampleCentiseconds = in.readUnsignedByte();
        nextSample = in.readLong();
    }
}

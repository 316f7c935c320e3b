package org.trackzero.host.atari;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The keyboard processor's mouse: its modes, and its reports of movement and buttons. */
final class MouseReporter {
    static final int RIGHT_BUTTON = 1;
    static final int LEFT_BUTTON = 2;

    // A mode is identified by the command that sets it.
    static final int RELATIVE = 0x08;
    static final int ABSOLUTE = 0x09;
    static final int CURSOR_KEYS = 0x0A;
    static final int OFF = 0x12;

    private static final int REPORT_PRESSES = 1;
    private static final int REPORT_RELEASES = 2;
    private static final int BUTTONS_ARE_KEYS = 4;
    private static final int LEFT_BUTTON_KEY = 0x74;
    private static final int RIGHT_BUTTON_KEY = 0x75;
    private static final int MAX_UNREPORTED = 8_192;

    private final Axis xAxis = new Axis(0x4B, 0x4D);
    private final Axis yAxis = new Axis(0x48, 0x50);
    private final Reports reports;
    private int mode = RELATIVE;
    private int buttonAction;
    private boolean originAtBottom;
    private int buttons;

    /** The presses and releases since the last absolute report, in that report's format. */
    private int buttonChanges;

    private static final class Axis {
        final int negativeKey;
        final int positiveKey;
        int unreported;
        int threshold = 1;
        int scale = 1;
        int countsPerKey = 1;
        int position;
        int limit;

        Axis(int negativeKey, int positiveKey) {
            this.negativeKey = negativeKey;
            this.positiveKey = positiveKey;
        }

        void add(int counts) {
            unreported = Math.clamp((long) unreported + counts, -MAX_UNREPORTED, MAX_UNREPORTED);
        }

        /** Removes up to {@code max} whole units from the unreported movement, and returns them. */
        int take(int countsPerUnit, int max) {
            int unit = Math.max(1, countsPerUnit);
            int units = Math.clamp(unreported / unit, -max, max);
            unreported -= units * unit;
            return units;
        }

        boolean reaches(int counts) {
            return Math.abs(unreported) >= Math.max(1, counts);
        }

        void track(int sign) {
            position = Math.clamp((long) position + (long) sign * take(scale, MAX_UNREPORTED), 0, limit);
        }
    }

    MouseReporter(Reports reports) {
        this.reports = reports;
    }

    void reset() {
        setMode(RELATIVE);
        execute(new int[] {0x0B, 1, 1});
        execute(new int[] {0x0C, 1, 1});
        buttonAction = 0;
        originAtBottom = false;
    }

    boolean isOn() {
        return mode != OFF;
    }

    void setMode(int next) {
        mode = next;
        xAxis.unreported = 0;
        yAxis.unreported = 0;
    }

    /** Executes a command with its parameters, and ignores any that is not a mouse command. */
    void execute(int[] command) {
        switch (command[0]) {
            case 0x07 -> buttonAction = command[1];
            case RELATIVE, OFF -> setMode(command[0]);
            case ABSOLUTE -> {
                setMode(ABSOLUTE);
                xAxis.limit = readWord(command, 1);
                yAxis.limit = readWord(command, 3);
                xAxis.position = 0;
                yAxis.position = 0;
            }
            case CURSOR_KEYS -> {
                setMode(CURSOR_KEYS);
                xAxis.countsPerKey = command[1];
                yAxis.countsPerKey = command[2];
            }
            case 0x0B -> {
                xAxis.threshold = command[1];
                yAxis.threshold = command[2];
            }
            case 0x0C -> {
                xAxis.scale = command[1];
                yAxis.scale = command[2];
            }
            case 0x0D -> reportPosition();
            case 0x0E -> {
                xAxis.position = readWord(command, 2);
                yAxis.position = readWord(command, 4);
            }
            case 0x0F, 0x10 -> originAtBottom = command[0] == 0x0F;
            default -> {}
        }
    }

    private static int readWord(int[] bytes, int at) {
        return (bytes[at] << 8) | bytes[at + 1];
    }

    /**
     * The command bytes that reproduce the current value of the setting that {@code command} sets; empty if it is not a
     * mouse command.
     */
    int[] status(int command) {
        return switch (command) {
            case 0x07 -> new int[] {command, buttonAction};
            case RELATIVE, ABSOLUTE, CURSOR_KEYS -> getModeStatus();
            case 0x0B -> new int[] {command, xAxis.threshold, yAxis.threshold};
            case 0x0C -> new int[] {command, xAxis.scale, yAxis.scale};
            case 0x0F, 0x10 -> new int[] {originAtBottom ? 0x0F : 0x10};
            case OFF -> new int[] {isOn() ? 0 : OFF};
            default -> new int[0];
        };
    }

    private int[] getModeStatus() {
        return switch (mode) {
            case ABSOLUTE -> new int[] {mode, xAxis.limit >> 8, xAxis.limit, yAxis.limit >> 8, yAxis.limit};
            case CURSOR_KEYS -> new int[] {mode, xAxis.countsPerKey, yAxis.countsPerKey};
            default -> new int[] {RELATIVE};
        };
    }

    void move(int right, int downwards) {
        if (isOn()) {
            xAxis.add(right);
            yAxis.add(downwards);
        }
        if (mode == ABSOLUTE) {
            xAxis.track(1);
            yAxis.track(originAtBottom ? -1 : 1);
        }
    }

    boolean hasMoved() {
        return mode == RELATIVE
                ? xAxis.reaches(xAxis.threshold) || yAxis.reaches(yAxis.threshold)
                : mode == CURSOR_KEYS && (xAxis.reaches(xAxis.countsPerKey) || yAxis.reaches(yAxis.countsPerKey));
    }

    /** Sends as much of the movement as fits in one report. */
    void reportMovement() {
        if (mode == RELATIVE) {
            reports.send(0xF8 | buttons, xAxis.take(1, 127), yAxis.take(1, 127) * (originAtBottom ? -1 : 1));
        } else {
            reportAsKey(xAxis);
            reportAsKey(yAxis);
        }
    }

    private void reportAsKey(Axis axis) {
        int step = axis.take(axis.countsPerKey, 1);
        if (step != 0) {
            int key = step < 0 ? axis.negativeKey : axis.positiveKey;
            reports.send(key, key | ScanCodes.RELEASE);
        }
    }

    private void reportPosition() {
        if (mode == ABSOLUTE) {
            reports.send(0xF7, buttonChanges, xAxis.position >> 8, xAxis.position, yAxis.position >> 8, yAxis.position);
            buttonChanges = 0;
        }
    }

    void setButtons(int next) {
        int pressed = next & ~buttons;
        int released = buttons & ~next;
        if (next == buttons) {
            return;
        }
        // Pending movement is reported first, so that the click is at the current position.
        while (hasMoved()) {
            reportMovement();
        }
        buttons = next;
        if (isOn()) {
            buttonChanges |= spreadButtonBits(pressed) | (spreadButtonBits(released) << 1);
            reportButtons(pressed, released);
        }
    }

    private static int spreadButtonBits(int buttonBits) {
        return (buttonBits & RIGHT_BUTTON) | ((buttonBits & LEFT_BUTTON) << 1);
    }

    private void reportButtons(int pressed, int released) {
        if (mode == CURSOR_KEYS || (buttonAction & BUTTONS_ARE_KEYS) != 0) {
            reportButtonAsKey(LEFT_BUTTON, LEFT_BUTTON_KEY, pressed | released);
            reportButtonAsKey(RIGHT_BUTTON, RIGHT_BUTTON_KEY, pressed | released);
        } else if (mode == RELATIVE) {
            reportMovement();
        } else if ((buttonAction & (pressed != 0 ? REPORT_PRESSES : REPORT_RELEASES)) != 0) {
            reportPosition();
        }
    }

    private void reportButtonAsKey(int button, int key, int changed) {
        if ((changed & button) != 0) {
            reports.send(key | ((buttons & button) != 0 ? 0 : ScanCodes.RELEASE));
        }
    }

    void save(DataOutput out) throws IOException {
        out.write(new byte[] {(byte) mode, (byte) buttonAction, (byte) buttons, (byte) buttonChanges});
        out.writeBoolean(originAtBottom);
        for (Axis axis : new Axis[] {xAxis, yAxis}) {
            out.write(new byte[] {(byte) axis.threshold, (byte) axis.scale, (byte) axis.countsPerKey});
            out.writeShort(axis.unreported);
            out.writeShort(axis.position);
            out.writeShort(axis.limit);
        }
    }

    void load(DataInput in) throws IOException {
        mode = in.readUnsignedByte();
        buttonAction = in.readUnsignedByte();
        buttons = in.readUnsignedByte();
        buttonChanges = in.readUnsignedByte();
        originAtBottom = in.readBoolean();
        for (Axis axis : new Axis[] {xAxis, yAxis}) {
            axis.threshold = in.readUnsignedByte();
            axis.scale = in.readUnsignedByte();
            axis.countsPerKey = in.readUnsignedByte();
            axis.unreported = in.readShort();
            axis.position = in.readUnsignedShort();
            axis.limit = in.readUnsignedShort();
        }
    }
}

package com.example.i8271;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.trackzero.api.cable.Cable;
import org.trackzero.api.cable.CableWatcher;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.part.Part;
import org.trackzero.api.time.Deadline;
import org.trackzero.api.time.Time;
import org.trackzero.api.wire.Line;

/**
 * The Intel 8271 as the outside sees it: registers, pins and cable. Its behaviour follows what beebjit's author found in
 * the chip's own program and on real machines.
 *
 * <p>Not modelled: the scan commands, the fault and count inputs, the time that the chip takes to accept a command or a
 * parameter, and clock errors inside a field.
 */
final class I8271 implements Controller, CableWatcher {
    // The registers. A DMA acknowledge reaches the data, and counts as a third address line here.
    static final int COMMAND = 0;
    static final int STATUS = 0;
    static final int PARAMETER = 1;
    static final int RESULT = 1;
    static final int RESET = 2;
    static final int DATA = 4;

    static final int READ_DRIVE_STATUS = 0x2C;
    static final int SPECIFY = 0x35;
    static final int WRITE_SPECIAL_REGISTER = 0x3A;

    /** Fault reset, which a board may use for something else. */
    static final String OPTION_PIN = "option";

    private static final int STATE_VERSION = 1;

    private final Registers registers = new Registers();
    private final DrivePort port;
    private final DiskCommand disk;
    private final Deadline deadline = new Deadline();
    private final Map<Output, Line> lines = new EnumMap<>(Output.class);
    private final Line option = new Line();
    private long now;
    private int expectedParameterCount;
    private int parametersTaken;
    private boolean resetPin;
    private boolean resetRegister;

    /** A change on the cable is then caused by the chip, and no listener may be notified yet. */
    private boolean working;

    I8271(long clockHertz) {
        port = new DrivePort(clockHertz);
        disk = new DiskCommand(registers, port);
        for (Output pin : Output.values()) {
            lines.put(pin, new Line());
        }
    }

    @Override
    public Deadline deadline() {
        return deadline;
    }

    @Override
    public void runUntil(long instant) {
        for (long due = deadline.due(); due <= instant && due != Time.NEVER; due = deadline.due()) {
            now = due;
            working = true;
            disk.fire(now);
            publish();
        }
        now = Math.max(now, instant);
    }

    /** The state is whole again, so listeners may hear of it and call back. */
    private void publish() {
        working = false;
        deadline.moveTo(Math.max(now, disk.nextEvent()));
        line(Output.WRITE_GATE).set(disk.isWriting(), now);
        option.set(port.has(DrivePort.OPTION), now);
        line(Output.HEAD_LOAD).set(port.has(DrivePort.LOAD_HEAD), now);
        line(Output.BUSY).set(registers.busy, now);
        line(Output.DATA_REQUEST).set(registers.request && registers.usesDma(), now);
        line(Output.INTERRUPT).set(registers.interrupts(), now);
    }

    @Override
    public int peek(int register, long instant) {
        runUntil(instant);
        return switch (register) {
            case STATUS -> registers.status();
            case RESULT -> registers.result;
            case DATA -> registers.data;
            default -> 0;
        };
    }

    @Override
    public int read(int register, long instant) {
        int value = peek(register, instant);
        if (register == RESULT) {
            registers.resultFull = false;
            registers.ended = false;
        } else if (register == DATA) {
            registers.request = false;
        }
        publish();
        return value;
    }

    @Override
    public void write(int register, int value, long instant) {
        runUntil(instant);
        working = true;
        boolean inReset = resetPin || resetRegister;
        if (register == RESET) {
            resetRegister = (value & 1) != 0;
            resetIf(resetRegister);
        } else if (register == DATA) {
            registers.data = value & 0xFF;
            registers.request = false;
        } else if (register == COMMAND && !inReset) {
            takeCommand(value & 0xFF);
        } else if (register == PARAMETER && !inReset) {
            takeParameter(value & 0xFF);
        }
        publish();
    }

    private int kind() {
        return registers.command & 0x3C;
    }

    private boolean is(int command) {
        return kind() == (command & 0x3C);
    }

    private void takeCommand(int command) {
        if (registers.busy) {
            disk.abort(now);
        }
        registers.command = command;
        registers.busy = true;
        registers.result = 0;
        // A command with no size and count moves one sector of 128 bytes.
        registers.setParameter(2, 1);
        parametersTaken = 0;
        expectedParameterCount = is(SPECIFY) ? 4 : (command & 0x18) == 0 ? 5 : command & 3;
        if (expectedParameterCount == 0) {
            execute();
        }
    }

    private void takeParameter(int value) {
        registers.resultFull = false;
        if (parametersTaken < expectedParameterCount) {
            registers.setParameter(parametersTaken++, value);
            if (parametersTaken == expectedParameterCount) {
                execute();
            }
        }
    }

    private void execute() {
        port.select(registers.command & DrivePort.SELECTS, now);
        if (DiskCommand.covers(registers.command)) {
            disk.start(now);
            return;
        }
        registers.busy = false;
        int number = registers.parameter(0) & 0x3F;
        if (is(WRITE_SPECIAL_REGISTER)) {
            writeSpecial(number, registers.parameter(1));
            return;
        }
        if (is(SPECIFY)) {
            int[] values = {registers.parameter(1), registers.parameter(2), registers.parameter(3)};
            for (int i = 0; i < values.length; i++) {
                registers.set(number + i, values[i]);
            }
        } else {
            registers.result = is(READ_DRIVE_STATUS) ? port.readStatus(now) : readSpecial(number);
            registers.resultFull = true;
        }
        disk.rest(now);
    }

    private int readSpecial(int number) {
        return switch (number) {
            case Registers.INPUT_PORT -> port.inputs(now);
            case Registers.OUTPUT_PORT -> port.outputs();
            default -> registers.get(number);
        };
    }

    private void writeSpecial(int number, int value) {
        if (number == Registers.OUTPUT_PORT) {
            port.setOutputs(value, now);
        } else if (number != Registers.INPUT_PORT) {
            registers.set(number, value);
        }
    }

    @Override
    public void set(Input pin, boolean asserted, long instant) {
        runUntil(instant);
        if (pin == Input.RESET) {
            working = true;
            resetPin = asserted;
            resetRegister &= !asserted;
            resetIf(asserted);
            publish();
        }
    }

    private void resetIf(boolean asserted) {
        if (asserted) {
            disk.abort(now);
            port.setOutputs(0, now);
            expectedParameterCount = 0;
            registers.busy = false;
            registers.resultFull = false;
            registers.ended = false;
        }
    }

    @Override
    public Line line(Output pin) {
        return lines.get(pin);
    }

    @Override
    public Set<String> outputPins() {
        return Set.of(OPTION_PIN);
    }

    @Override
    public Line pin(String name) {
        return name.equals(OPTION_PIN) ? option : new Line();
    }

    @Override
    public boolean has(Input pin) {
        return pin == Input.RESET;
    }

    @Override
    public boolean has(Output pin) {
        return pin != Output.MOTOR && pin != Output.REDUCE_CURRENT;
    }

    @Override
    public boolean invertedBus() {
        return false;
    }

    @Override
    public boolean selectsDrives() {
        return true;
    }

    @Override
    public void connect(Cable cable, long instant) {
        willChange(instant);
        port.cable().watch(null);
        port.use(cable, now);
        port.cable().watch(this);
        didChange(instant);
    }

    @Override
    public void willChange(long instant) {
        if (!working) {
            runUntil(instant);
        }
        disk.suspend(now);
    }

    @Override
    public void didChange(long instant) {
        boolean ownDoing = working;
        working = true;
        disk.resume(now);
        if (!ownDoing) {
            publish();
        }
    }

    @Override
    public String describe(long instant) {
        return String.format(
                Locale.ROOT,
                "i8271, %s; command 0x%02X, status 0x%02X, result 0x%02X",
                parametersTaken < expectedParameterCount ? "awaiting a parameter" : disk.describe(),
                registers.command,
                peek(STATUS, instant),
                registers.result);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeByte(STATE_VERSION);
        out.writeLong(now);
        out.writeByte(expectedParameterCount);
        out.writeByte(parametersTaken);
        out.writeBoolean(resetPin);
        out.writeBoolean(resetRegister);
        registers.save(out);
        port.save(out);
        disk.save(out, now);
    }

    @Override
    public void load(DataInput in) throws IOException {
        Part.expectVersion(in, STATE_VERSION);
        now = in.readLong();
        expectedParameterCount = in.readUnsignedByte();
        parametersTaken = in.readUnsignedByte();
        resetPin = in.readBoolean();
        resetRegister = in.readBoolean();
        registers.load(in);
        port.load(in);
        disk.load(in);
        publish();
    }
}

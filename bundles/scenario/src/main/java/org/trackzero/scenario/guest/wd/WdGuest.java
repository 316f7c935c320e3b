package org.trackzero.scenario.guest.wd;

import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.adapter.ChipSocket;
import org.trackzero.api.adapter.Transfer;
import org.trackzero.api.bus.Width;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.wire.Line;
import org.trackzero.machine.Machine;
import org.trackzero.scenario.guest.FailedExpectationException;
import org.trackzero.scenario.guest.Guest;
import org.trackzero.scenario.guest.Lines;
import org.trackzero.scenario.guest.MissingCapabilityException;
import org.trackzero.scenario.guest.Timeline;
import org.trackzero.scenario.guest.Traffic;
import org.trackzero.scenario.syntax.Numbers;

/** The guest's disk driver for a Western Digital chip: its registers, and one command at a time. */
public final class WdGuest {
    private final Guest guest;
    private final Machine machine;

    public WdGuest(Guest guest) {
        this.guest = guest;
        machine = guest.machine();
    }

    /** Whether the chip in use is of another family. An empty socket is not: it reads as an open bus. */
    public boolean isForeign() {
        return !commandSet().equals(ControllerModel.WESTERN_DIGITAL);
    }

    private String commandSet() {
        return machine.controllerModel().map(ControllerModel::commandSet).orElse(ControllerModel.WESTERN_DIGITAL);
    }

    /** Rejects a chip of another family, on which the operation {@code what} would give meaningless results. */
    public void requireFor(String what) {
        if (isForeign()) {
            throw new MissingCapabilityException(what + " is only for Western Digital chips, but " + guest.named("chip")
                    + " has the " + commandSet() + " command set; read and write its addresses instead");
        }
    }

    Machine machine() {
        return machine;
    }

    Traffic traffic() {
        return guest.traffic();
    }

    Timeline timeline() {
        return guest.timeline();
    }

    Lines lines() {
        return guest.lines();
    }

    public void read(Register register, Width width) {
        guest.keep(new Guest.Reading(read(register), width, register.offset == Register.STATUS.offset));
    }

    int read(Register register) {
        return guest.readRegister(register.offset);
    }

    public void write(Register register, int value) {
        guest.writeRegister(register.offset, value);
    }

    /** A register, with no side effect; all ones if there is no chip. */
    public int peek(Register register) {
        return machine.peek(register.offset) & 0xFF;
    }

    public String describeStatus() {
        if (isForeign()) {
            return "(" + machine.controller().describe(machine.host().now()) + ")";
        }
        return hasChip() ? describeStatus(peek(Register.STATUS)) : "none (there is no chip)";
    }

    /** Formats a status with the names that its bits have after the last command. */
    public String describeStatus(int status) {
        return Status.describe(
                status, traffic().statusCommand(), machine.controller().has(Controller.Output.MOTOR));
    }

    /** Whether the command that has just ended was a read that missed a sector, or found its CRC bad. */
    public boolean hasJustFailedToRead(int sector) {
        return (traffic().statusCommand() & 0xE0) == 0x80
                && peek(Register.SECTOR) == sector
                && (peek(Register.STATUS) & (Status.NOT_FOUND | Status.CRC_ERROR)) != 0;
    }

    /** Whether it wrote a sector, by itself or among several, or its whole track. */
    public boolean hasJustWritten(int sector) {
        int command = traffic().statusCommand();
        if (!Opcodes.writes(command) || traffic().count() < 128) {
            return false;
        }
        int last = peek(Register.SECTOR);
        return command >= Opcodes.WRITE_TRACK || ((command & 0x10) == 0 ? last == sector : last > sector);
    }

    public List<String> statusBits() {
        return isForeign() || !hasChip()
                ? List.of()
                : Status.bitNames(
                        traffic().statusCommand(), machine.controller().has(Controller.Output.MOTOR));
    }

    public boolean hasChip() {
        return machine.peek(Register.STATUS.offset) != Controller.OPEN_BUS;
    }

    private boolean busy() {
        int status = machine.peek(Register.STATUS.offset);
        return status != Controller.OPEN_BUS && (status & Status.BUSY) != 0 && !isForeign();
    }

    private boolean isFmOnly() {
        // Other families may choose the density in their commands, so only the board can refuse one.
        if (!hasChip() || isForeign()) {
            return false;
        }
        // A doubler's driver changes to the chip that has the density.
        for (int socket = 0; socket < ChipSocket.MOST; socket++) {
            if (machine.chips().inSocket(socket).has(Controller.Input.DOUBLE_DENSITY)) {
                return false;
            }
        }
        return true;
    }

    public Encoding getDefaultDensity() {
        return isFmOnly() || !guest.driver().supports(Encoding.MFM) ? Encoding.FM : Encoding.MFM;
    }

    /** Whether both board and chip can work in a density. */
    boolean supports(Encoding density) {
        return guest.driver().supports(density) && (density == Encoding.FM || !isFmOnly());
    }

    public void select(int slot, int side, Encoding density) {
        if (guest.driver().supports(density) && !supports(density)) {
            throw new MissingCapabilityException(guest.named("chip") + " has no " + density);
        }
        guest.select(slot, side, density);
    }

    /**
     * Executes one command and reads the status.
     *
     * @param bytes for a command that writes; with none it writes zeros
     * @param stopAfter when to stop serving without failing
     */
    public void exec(int command, byte[] bytes, OptionalLong stopAfter) {
        requireFor("'exec'");
        Transfer transfer = Opcodes.writes(command) ? send(bytes) : Opcodes.movesData(command) ? receive() : null;
        if (!serve(command, transfer, stopAfter.orElse(Guest.DEFAULT_TIMEOUT)) && stopAfter.isEmpty()) {
            throw timedOut(command);
        }
        // The chip may have been replaced meanwhile.
        requireFor("'exec'");
        read(Register.STATUS, Width.BYTE);
    }

    /** Executes one command with the default timeout, and returns the status. */
    int complete(int command, @Nullable Transfer transfer) {
        if (!serve(command, transfer, Guest.DEFAULT_TIMEOUT)) {
            throw timedOut(command);
        }
        return read(Register.STATUS);
    }

    Transfer receive() {
        return new Reception(machine, guest.driver());
    }

    Transfer send(byte[] bytes) {
        return guest.driver().send(Register.DATA.offset, bytes.length == 0 ? new byte[1] : bytes);
    }

    /**
     * Writes a command and serves it until the chip is not busy, or is out of reach. Returns false if the time ran out.
     *
     * @param transfer null for a command that moves no data, which leaves a DMA chip as it is
     */
    boolean serve(int command, @Nullable Transfer transfer, long nanos) {
        write(Register.COMMAND, command);
        // An FD179x shows BUSY a few bits after the write, and until then the last command's request may still be up.
        long start = timeline().elapsed();
        Line working = machine.controller().line(Controller.Output.BUSY);
        if (!busy() && !timeline().run(nanos, null, () -> busy() || !working.asserted() || isForeign())) {
            return false;
        }
        long left = nanos - (timeline().elapsed() - start);
        return timeline().run(left, transfer, () -> !busy() || machine.adapter().isEmpty());
    }

    private FailedExpectationException timedOut(int command) {
        return new FailedExpectationException(
                "command " + Numbers.hex(command, 2) + " timed out" + noIndexHint(),
                "BUSY to fall within " + Numbers.brief(Guest.DEFAULT_TIMEOUT),
                "status " + describeStatus());
    }

    /**
     * The chip's own timeout counts index pulses, so their absence is the most common reason for a command that never
     * ends.
     */
    String noIndexHint() {
        int slot = machine.ribbon().selected();
        if (slot == Ribbon.NONE) {
            return " with no drive selected";
        } else if (machine.ribbon().slot(slot).drive() == null) {
            return " with drive " + slot + " not connected";
        }
        return machine.ribbon().slot(slot).disk() == null ? " with no disk in drive " + slot : "";
    }
}

package org.trackzero.scenario.guest;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.adapter.Driver;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.Width;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.time.Time;
import org.trackzero.api.wire.Line;
import org.trackzero.machine.Machine;

/** A program on the host that reaches the chip through the bus and the board's driver. */
public final class Guest {
    /** The timeout of every wait for which the scenario gives none. */
    public static final long DEFAULT_TIMEOUT = 10 * Time.SECOND;

    /** The outcome of a read. */
    public record Reading(int value, Width width, boolean isStatus) {}

    private final Machine machine;
    private final Traffic traffic;
    private final Timeline timeline;
    private final Lines lines;
    private @Nullable Driver driver;
    private Reading lastRead = new Reading(0, Width.BYTE, false);
    private boolean busError;

    /** Takes the offsets of the two registers whose traffic it keeps. */
    public Guest(Machine machine, int commandRegister, int dataRegister) {
        this.machine = machine;
        Line request = machine.controller().line(Controller.Output.DATA_REQUEST);
        traffic = new Traffic(
                commandRegister,
                dataRegister,
                request,
                machine.controller().line(Controller.Output.BUSY),
                () -> lines().commandWritten());
        timeline = new Timeline(machine, traffic);
        lines = new Lines(machine, timeline);
        driver = machine.driver().orElse(null);
        machine.watch(traffic);
    }

    public void close() {
        machine.unwatch(traffic);
    }

    /** Saves what the guest has seen since the last command was written. */
    public void save(DataOutput out) throws IOException {
        out.writeInt(lastRead.value());
        out.writeBoolean(lastRead.width() == Width.WORD);
        out.writeBoolean(lastRead.isStatus());
        out.writeBoolean(busError);
        traffic.save(out);
        lines.save(out);
    }

    /** Call it once the machine has been restored. */
    public void load(DataInput in) throws IOException {
        lastRead = new Reading(in.readInt(), in.readBoolean() ? Width.WORD : Width.BYTE, in.readBoolean());
        busError = in.readBoolean();
        traffic.load(in);
        lines.load(in);
    }

    public Machine machine() {
        return machine;
    }

    public Traffic traffic() {
        return traffic;
    }

    public Timeline timeline() {
        return timeline;
    }

    public Lines lines() {
        return lines;
    }

    public Reading lastRead() {
        return lastRead;
    }

    public boolean busError() {
        return busError;
    }

    /** After its board has been removed, a guest keeps using the same addresses, and reads an open bus. */
    public Driver driver() {
        Driver present = machine.driver().orElse(driver);
        if (present == null) {
            throw new MissingCapabilityException("this machine has no board, so the chip is unreachable");
        }
        driver = present;
        return present;
    }

    public void read(int address, Width width) {
        int outcome = machine.host().bus().read(address, width);
        busError = outcome == Access.BUS_ERROR;
        lastRead = new Reading(
                Access.value(busError ? -1 : outcome) & (width == Width.BYTE ? 0xFF : 0xFFFF), width, false);
    }

    public void write(int address, Width width, int value) {
        busError = machine.host().bus().write(address, width, value) == Access.BUS_ERROR;
        if (!busError) {
            machine.driver().ifPresent(fitted -> fitted.noticed(address, width, value));
        }
    }

    public int readRegister(int offset) {
        busError = false;
        return driver().read(offset) & 0xFF;
    }

    public void writeRegister(int offset, int value) {
        busError = false;
        driver().write(offset, value);
    }

    /** Makes a reading the fact {@code value}. */
    public void keep(Reading reading) {
        lastRead = reading;
    }

    /** Sets the board's latch. */
    public void select(int slot, int side, Encoding density) {
        Driver board = driver();
        int slots = machine.adapterModel().map(AdapterModel::slots).orElse(Ribbon.SLOTS);
        if (slot >= slots) {
            throw new MissingCapabilityException(
                    describeBoard() + " cannot select drive " + slot + ": its drive count is " + slots);
        }
        if (!board.supports(density)) {
            throw new MissingCapabilityException(describeBoard() + " has no " + density);
        }
        busError = false;
        try {
            board.select(slot, side, density);
        } catch (BadInputException e) {
            throw new MissingCapabilityException(String.valueOf(e.getMessage()));
        }
    }

    /** Such as {@code chip 'wd1770'}. */
    public String named(String key) {
        return key + " '" + machine.value(key) + "'";
    }

    private String describeBoard() {
        return "board '" + machine.value("adapter") + "'";
    }
}

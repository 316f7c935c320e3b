package org.trackzero.floppy;

import java.util.List;
import java.util.Set;
import org.trackzero.api.adapter.Adapter;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.adapter.Board;
import org.trackzero.api.adapter.ChipSocket;
import org.trackzero.api.adapter.DataBuffer;
import org.trackzero.api.adapter.Driver;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.bus.Memory;
import org.trackzero.api.bus.Width;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.api.controller.RequestPlan;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.time.Time;
import org.trackzero.api.wire.Line;
import org.trackzero.subsystem.Subsystem;

/**
 * Substitutes for the board of a chip whose emulator has its own glue logic: true data, READY tied high, drive 0
 * running.
 */
final class NoBoard implements Adapter {
    static final AdapterModel MODEL = new NoBoardModel();

    private static final int REGISTER_MASK = 3;
    private static final long MAX_POWER_ON_NANOS = Time.MILLISECOND;

    private final Controller chip;
    private final DataBuffer buffer;
    private final Ribbon ribbon;

    private NoBoard(Board board) {
        chip = board.controller();
        buffer = new DataBuffer(chip, true);
        ribbon = board.ribbon();
        ribbon.wireReady(Ribbon.Ready.TRUE, 0);
        ribbon.select(0, 0);
    }

    /**
     * Runs the Restore with which some chips leave reset, and which would overwrite the track and data registers. With no
     * board, the emulator cannot hold the chip in reset until its guest is ready. The chip is then ahead of the emulator's
     * clock by the length of that command, which it tolerates.
     */
    static void finishPowerOn(Subsystem subsystem) {
        Backplane backplane = subsystem.getBackplane();
        Line busy = subsystem.getChips().inUse().line(Controller.Output.BUSY);
        boolean westernDigital = subsystem
                .getChipModel()
                .filter(model -> model.commandSet().equals(ControllerModel.WESTERN_DIGITAL))
                .isPresent();
        while (westernDigital && busy.asserted() && backplane.deadline().due() < MAX_POWER_ON_NANOS) {
            backplane.runUntil(backplane.deadline().due());
        }
    }

    @Override
    public void controllerChanged(long now) {
        boolean socketFilled = chip.has(Controller.Output.INTERRUPT);
        if (socketFilled && !chip.has(Controller.Output.MOTOR)) {
            ribbon.motor(true, now);
        }
    }

    @Override
    public int read(int address, Width width, long now) {
        return buffer.read(address & REGISTER_MASK, now);
    }

    @Override
    public int poll(int address) {
        return buffer.poll(address & REGISTER_MASK);
    }

    @Override
    public boolean planRequests(int address, RequestPlan plan) {
        return buffer.planRequests(address & REGISTER_MASK, plan);
    }

    @Override
    public int write(int address, Width width, int value, long now) {
        buffer.write(address & REGISTER_MASK, value, now);
        return Access.DONE;
    }

    @Override
    public long runEnd() {
        return chip.runEnd();
    }

    @Override
    public int takeRun(long until, byte[] into, int offset) {
        return chip.takeRun(until, into, offset);
    }

    @Override
    public void reset(long now) {
        chip.set(Controller.Input.RESET, true, now);
        chip.set(Controller.Input.RESET, false, now);
    }

    private static final class NoBoardModel implements AdapterModel {
        @Override
        public String name() {
            return "no-board";
        }

        @Override
        public String description() {
            return "A chip with no board";
        }

        @Override
        public List<AddressRange> ranges() {
            return List.of(new AddressRange(0, Integer.MAX_VALUE));
        }

        @Override
        public Set<String> drivenLines() {
            return Set.of();
        }

        @Override
        public int slots() {
            return Ribbon.SLOTS;
        }

        @Override
        public List<ChipSocket> sockets() {
            return List.of(ChipSocket.ANY);
        }

        @Override
        public Adapter create(Board board) {
            return new NoBoard(board);
        }

        @Override
        public Driver driver(Bus bus, Memory memory) {
            throw new UnsupportedOperationException("a chip with no board has no driver");
        }
    }
}

package org.trackzero.contracts;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.trackzero.api.adapter.Adapter;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.adapter.Board;
import org.trackzero.api.adapter.ChipSocket;
import org.trackzero.api.adapter.Chips;
import org.trackzero.api.adapter.Driver;
import org.trackzero.api.adapter.Transfer;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.Width;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.cable.DriveOptions;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.api.host.Host;
import org.trackzero.api.host.HostModel;
import org.trackzero.api.time.Time;
import org.trackzero.api.wire.Line;

/**
 * An adapter between a host, its chips and a drive in every slot, wired directly. It is for the tests in a board's own
 * module, which cannot use a whole machine. One thread uses it, and times are in nanoseconds.
 */
public final class BoardRig {
    private final StandInBackplane backplane;
    private final Ribbon ribbon = new Ribbon();
    private final Host host;
    private final Chips chips;
    private final Adapter adapter;
    private final Driver driver;
    private final List<Runnable> disconnections = new ArrayList<>();

    /**
     * Wires the parts at time zero, with empty drives, and resets the adapter.
     *
     * @param chipModels one for each of the adapter's sockets
     */
    public BoardRig(HostModel hostModel, AdapterModel model, List<ControllerModel> chipModels, DriveModel drive) {
        backplane = new StandInBackplane(hostModel);
        host = hostModel.create(backplane, StandInBackplane.NO_FIRMWARE);
        IntStream.range(0, Ribbon.SLOTS).forEach(slot -> ribbon.slot(slot).fit(drive.create(DriveOptions.DEFAULT), 0));
        List<Controller> made = new ArrayList<>();
        for (ChipSocket socket : model.sockets()) {
            ControllerModel chip = chipModels.get(made.size());
            made.add(chip.create(socket.clock().orElse(chip.usualClock())));
        }
        made.forEach(backplane::add);
        made.getFirst().connect(ribbon, 0);
        chips = made.size() == 1 ? Chips.only(made.getFirst()) : new StandInChips(made, ribbon);
        adapter = model.create(
                new Board(chips, ribbon, host.memory(), name -> declared(model, name), (line, listener) -> {
                    line.listen(listener);
                    disconnections.add(() -> line.unlisten(listener));
                }));
        adapter.timers().ifPresent(backplane::add);
        backplane.fit(adapter, model.ranges());
        adapter.reset(0);
        driver = model.driver(host.bus(), host.memory());
    }

    /** Wires an adapter to the default host, chips and drive of {@link AdapterContract}. */
    public static BoardRig of(AdapterModel model) {
        DefaultParts parts = new DefaultParts(model);
        return new BoardRig(parts.findHost(), model, parts.findChips(), parts.findDrive());
    }

    private Line declared(AdapterModel model, String name) {
        assertTrue(
                model.drivenLines().contains(name) || model.readLines().contains(name),
                "the board does not declare line '" + name + "'");
        return backplane.line(name);
    }

    public Host host() {
        return host;
    }

    public Adapter adapter() {
        return adapter;
    }

    public Driver driver() {
        return driver;
    }

    public Chips chips() {
        return chips;
    }

    public Ribbon ribbon() {
        return ribbon;
    }

    /** A line between the host and the adapter. */
    public Line line(String name) {
        return backplane.line(name);
    }

    /** Reads a byte on the host's bus. */
    public int read(int address) {
        return Access.value(host.bus().read(address, Width.BYTE));
    }

    /** Writes a byte on the host's bus. */
    public void write(int address, int value) {
        host.bus().write(address, Width.BYTE, value);
    }

    /** Advances time by {@code nanos}. */
    public void pass(long nanos) {
        host.runUntil(host.now() + nanos);
    }

    /** Runs from event to event until a condition holds, and fails the test after a timeout of ten emulated seconds. */
    public void await(String what, BooleanSupplier condition) {
        long limit = host.now() + 10 * Time.SECOND;
        while (!condition.getAsBoolean()) {
            long due = backplane.deadline().due();
            assertTrue(due <= limit, "timed out: no " + what + " within 10 s");
            host.runUntil(Math.max(due, host.now()));
        }
    }

    /** Sends a command to a WD chip through the driver, and serves a transfer until the chip has ended it. */
    public void run(int command, Transfer transfer) {
        Line request = chips.inUse().line(Controller.Output.DATA_REQUEST);
        Line busy = chips.inUse().line(Controller.Output.BUSY);
        driver.write(0, command);
        await("start of the command", busy::asserted);
        await("end of the command", () -> {
            if (request.asserted()) {
                transfer.serve();
            }
            return !busy.asserted();
        });
    }

    /** Removes the board's listeners from their lines, as a machine does when the board is removed. */
    void pullOut() {
        disconnections.forEach(Runnable::run);
    }
}

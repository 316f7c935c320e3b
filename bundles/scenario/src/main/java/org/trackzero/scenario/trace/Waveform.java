package org.trackzero.scenario.trace;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.cable.Signal;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.api.time.Time;
import org.trackzero.api.wire.ActivityListener;
import org.trackzero.api.wire.Line;
import org.trackzero.api.wire.LineListener;
import org.trackzero.machine.Machine;
import org.trackzero.subsystem.port.RegisterWatcher;

/** What a logic analyser on the chip, the cable and the host's interrupt lines would capture. */
final class Waveform implements Trace, ActivityListener, RegisterWatcher {
    /** As many as a waveform shows of a chip of another family. */
    private static final int OTHER_REGISTERS = 8;

    private final Machine machine;
    private final Ribbon ribbon;
    private final Vcd vcd;
    private final List<Runnable> unsubscribes = new ArrayList<>();
    private final List<Vcd.Bit> selects = new ArrayList<>();
    private final List<IntConsumer> writtenRegisters = new ArrayList<>();
    private final List<IntConsumer> readRegisters = new ArrayList<>();
    private final Map<String, Vcd.Bit> inputs = new HashMap<>();
    /** If not, the cable's steps are shown, as pulses of no length. */
    private final boolean chipShowsSteps;

    private final Vcd.Bit motor;
    private final Vcd.Bit ready;
    private final Vcd.Bit index;
    private final Vcd.Bit step;
    private final Vcd.Bit direction;
    private final Vcd.Bit upperSide;
    private final IntConsumer head;
    private Signal signal = Signal.NONE;
    private long indexChange = Time.NEVER;
    private long hostTime;

    /** The total by which restored snapshots have rewound the machine's clock. A waveform's time must not decrease. */
    private long rewound;

    Waveform(Machine machine, TraceFile file) {
        this.machine = machine;
        ribbon = machine.ribbon();
        vcd = new Vcd(file);
        hostTime = machine.host().now();
        Controller chip = machine.controller();
        probe("busy", chip.line(Controller.Output.BUSY));
        probe("drq", chip.line(Controller.Output.DATA_REQUEST));
        probe("intrq", chip.line(Controller.Output.INTERRUPT));
        probe("write_gate", chip.line(Controller.Output.WRITE_GATE));
        probe("head_load", chip.line(Controller.Output.HEAD_LOAD));
        ready = vcd.wire("ready", ribbon.readyFrom() <= hostTime);
        motor = vcd.wire("motor", ribbon.motorLine().asserted());
        index = vcd.wire("index", ribbon.signal().index(hostTime));
        chipShowsSteps = chip.outputPins().contains("step");
        step = vcd.wire("step", false);
        direction = vcd.wire("direction", chip.pin("direction").asserted());
        follow(step, chip.pin("step"));
        follow(direction, chip.pin("direction"));
        addOtherPins(chip);
        upperSide = vcd.wire("side", ribbon.selectedSide() == 1);
        for (int slot = 0; slot < Ribbon.SLOTS; slot++) {
            selects.add(vcd.wire("select" + slot, ribbon.selected() == slot));
        }
        new TreeMap<>(machine.host().lines()).forEach(this::probe);
        addRegisters();
        head = vcd.octet("cylinder", cylinder());
        vcd.begin(hostTime);
        followDrive(hostTime);
        machine.backplane().listen(this);
        machine.watch(this);
    }

    private void addOtherPins(Controller chip) {
        if (chip.has(Controller.Output.REDUCE_CURRENT)) {
            probe("tg43", chip.line(Controller.Output.REDUCE_CURRENT));
        }
        chip.outputPins().stream()
                .filter(name -> !name.equals("step") && !name.equals("direction"))
                .sorted()
                .forEach(name -> probe(name.replace('-', '_'), chip.pin(name)));
        Stream<String> standard = Stream.of(Controller.Input.values())
                .filter(chip::has)
                .map(pin -> pin.name().toLowerCase(Locale.ROOT).replace('_', '-'));
        Stream.concat(standard, chip.inputPins().stream().sorted())
                .forEach(name -> inputs.put(name, vcd.wire(name.replace('-', '_'), false)));
    }

    /** Another family's registers go by their offsets. */
    private void addRegisters() {
        if (machine.controllerModel().stream()
                .allMatch(chip -> chip.commandSet().equals(ControllerModel.WESTERN_DIGITAL))) {
            writtenRegisters.add(vcd.octet("command", 0));
            readRegisters.add(vcd.octet("status", 0));
            for (String name : List.of("track", "sector", "data")) {
                IntConsumer both = vcd.octet(name, machine.peek(writtenRegisters.size()));
                writtenRegisters.add(both);
                readRegisters.add(both);
            }
        } else {
            for (int offset = 0; offset < OTHER_REGISTERS; offset++) {
                writtenRegisters.add(vcd.octet("written" + offset, 0));
                readRegisters.add(vcd.octet("read" + offset, 0));
            }
        }
    }

    private void probe(String name, Line line) {
        follow(vcd.wire(name, line.asserted()), line);
    }

    private void follow(Vcd.Bit bit, Line line) {
        LineListener listener = (level, at) -> {
            moveTo(at);
            bit.set(level);
        };
        line.listen(listener);
        unsubscribes.add(() -> line.unlisten(listener));
    }

    /** The index pin has no events, so its edges since the last event are filled in first. */
    private void moveTo(long at) {
        long now = machine.host().now();
        boolean restored = now < hostTime;
        rewound += restored ? hostTime - now : 0;
        hostTime = now;
        if (restored) {
            followDrive(now);
        }
        while (indexChange <= at) {
            vcd.moveTo(indexChange + rewound);
            ready.set(ribbon.readyFrom() <= indexChange);
            index.set(signal.index(indexChange));
            indexChange = signal.nextIndexChange(indexChange);
        }
        vcd.moveTo(at + rewound);
        ready.set(ribbon.readyFrom() <= at);
    }

    private void followDrive(long at) {
        // A part that is loading its state reports its lines with a meaningless instant.
        long from = Math.max(at, hostTime);
        signal = ribbon.signal();
        indexChange = signal.nextIndexChange(from);
        index.set(signal.index(from));
        head.accept(cylinder());
        upperSide.set(ribbon.selectedSide() == 1);
        for (int slot = 0; slot < Ribbon.SLOTS; slot++) {
            selects.get(slot).set(ribbon.selected() == slot);
        }
    }

    private int cylinder() {
        return ribbon.selected() == Ribbon.NONE
                ? 0
                : ribbon.slot(ribbon.selected()).cylinder();
    }

    @Override
    public void motor(boolean on, long at) {
        moveTo(at);
        motor.set(on);
        followDrive(at);
    }

    @Override
    public void selected(int slot, int side, long at) {
        slotChanged(slot, at);
    }

    @Override
    public void slotChanged(int slot, long at) {
        moveTo(at);
        followDrive(at);
    }

    @Override
    public void stepped(int slot, boolean inward, int cylinder, long at) {
        moveTo(at);
        if (!chipShowsSteps) {
            direction.set(inward);
            step.set(true);
            step.set(false);
        }
        head.accept(cylinder);
    }

    @Override
    public void read(int register, int value, long at) {
        moveTo(at);
        readRegisters.get(Math.floorMod(register, readRegisters.size())).accept(value);
    }

    @Override
    public void written(int register, int value, long at) {
        moveTo(at);
        writtenRegisters.get(Math.floorMod(register, writtenRegisters.size())).accept(value);
    }

    @Override
    public void pinDriven(String pin, boolean asserted, long at) {
        Vcd.Bit bit = inputs.get(pin);
        if (bit != null) {
            moveTo(at);
            bit.set(asserted);
        }
    }

    @Override
    public void flush() {
        moveTo(machine.host().now());
        followDrive(hostTime);
        vcd.flush();
    }

    @Override
    public void detach() {
        unsubscribes.forEach(Runnable::run);
        machine.backplane().unlisten(this);
        machine.unwatch(this);
    }
}

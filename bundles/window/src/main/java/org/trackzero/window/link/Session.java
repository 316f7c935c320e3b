package org.trackzero.window.link;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.trackzero.api.adapter.Adapter;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.api.host.Mouse;
import org.trackzero.machine.Machine;
import org.trackzero.machine.SpeedThrottle;
import org.trackzero.runtime.BundleEvents;
import org.trackzero.scenario.Player;
import org.trackzero.scenario.Scenario;
import org.trackzero.scenario.Surroundings;
import org.trackzero.window.drive.DriveWatcher;

/**
 * The window's connection to one machine. It is confined to the emulation thread. Every change is a line of the
 * scenario language, so it has the same error messages, and can be replayed.
 */
public final class Session {
    private static final int REGISTERS = 4;
    private static final Pattern TYPED_KEY = Pattern.compile("typeahead \"(.*)\"");

    private final Machine machine;
    private final Player player;
    private final DriveWatcher drives;
    private final Choices choices;
    private final Recording recording;
    private final EventList events;
    private final PointerTracker pointer = new PointerTracker(this::perform);

    Session(Machine machine, Surroundings surroundings, List<BundleEvents.Event> userBundles) {
        this.machine = machine;
        recording = new Recording(machine, userBundles);
        events = new EventList(machine);
        player = new Player(machine, line -> {}, surroundings);
        drives = new DriveWatcher(machine.controller(), machine.ribbon(), this::hasWdChip);
        choices = new Choices(machine);
        machine.addLog(events);
    }

    void close() {
        machine.removeLog(events);
        choices.close();
        drives.close();
        player.close();
    }

    private boolean hasWdChip() {
        return machine.controllerModel()
                .filter(model -> model.commandSet().equals(ControllerModel.WESTERN_DIGITAL))
                .isPresent();
    }

    private void play(String line) {
        player.play(Scenario.parse(line, "", Path.of("")));
    }

    /** Runs a line that takes no time and names no file. */
    public void perform(String line) {
        Matcher key = TYPED_KEY.matcher(line);
        recording.observeKeyboard();
        play(line);
        if (key.matches()) {
            recording.addKey(key.group(1));
        } else {
            recording.addCommand(line);
        }
        events.addChanges(machine.host().now());
        if (line.startsWith("reset")) {
            pointer.release();
            events.addEvent(line);
        }
    }

    /** Moves the guest's pointer to a position that is given as fractions of the picture's width and height. */
    public void movePointer(double fractionX, double fractionY) {
        pointer.setTarget(fractionX, fractionY);
        updatePointer();
    }

    /** Ends the tracking of the user's pointer until the next {@link #movePointer}. */
    public void releasePointer() {
        pointer.release();
    }

    private void updatePointer() {
        machine.host()
                .terminal()
                .ifPresent(terminal -> terminal.mouse()
                        .ifPresent(mouse -> pointer.update(
                                mouse.getScreenExtent()
                                        .orElseGet(() -> new Mouse.Extent(
                                                terminal.picture().width(),
                                                terminal.picture().height())),
                                machine.host().now())));
    }

    /** Lists and records a change that has been made in the framework. */
    public void addBundleEvent(BundleEvents.Event event) {
        events.addEvent(
                "bundle " + event.symbolicName() + " " + event.type().name().toLowerCase(Locale.ROOT));
        recording.addBundleEvent(event);
    }

    public void insert(int slot, Path image) {
        play("insert " + slot + " " + Recording.quoted(image));
        recording.inserted(slot);
    }

    public void snapshot(Path file) {
        play("snapshot " + Recording.quoted(file));
        events.addEvent("snapshot written to " + file.getFileName());
    }

    public void restore(Path file) {
        long before = machine.host().now();
        play("restore " + Recording.quoted(file));
        recording.addRestore(before);
        pointer.release();
        events.addEvent("snapshot restored from " + file.getFileName());
    }

    public void saveScenario(Path file) {
        recording.write(file);
    }

    /** Waits until every disk is in its file, or in a rescue file. */
    public void saveDisks() {
        IntStream.range(0, Ribbon.SLOTS).forEach(machine.disks()::save);
    }

    public SpeedThrottle throttle() {
        return machine.throttle();
    }

    MachineViewState look() {
        long now = machine.host().now();
        List<MachineViewState.Socket> wiring = choices.wiring();
        recording.observeKeyboard();
        updatePointer();
        List<String> ended = events.takeLines();
        return new MachineViewState(
                now,
                new MachineViewState.Pacing(
                        throttle().isRunning(), throttle().speed(), throttle().followsScenario()),
                machine.host()
                        .terminal()
                        .map(guest -> new MachineViewState.GuestScreen(
                                guest.picture(),
                                guest.keys(),
                                guest.mouse().isPresent(),
                                !guest.joysticks().isEmpty())),
                choices.slots()
                        .mapToObj(slot -> captureDriveState(slot, now))
                        .filter(drive -> drive.state().fitted()
                                || drive.state().disk().isPresent()
                                || drive.state().slot() == 0)
                        .toList(),
                captureChipState(now),
                wiring,
                choices.imageExtensions(),
                ended);
    }

    private MachineViewState.DriveViewState captureDriveState(int slot, long now) {
        return new MachineViewState.DriveViewState(
                drives.look(slot, now),
                events.getDiskName(slot),
                !machine.disks().writesBack(slot));
    }

    private MachineViewState.ChipViewState captureChipState(long now) {
        Controller chip = machine.controller();
        Map<String, Boolean> pins = new LinkedHashMap<>();
        for (Controller.Output pin : Controller.Output.values()) {
            if (chip.has(pin) && pin != Controller.Output.BUSY) {
                pins.put(nameOf(pin), chip.line(pin).asserted());
            }
        }
        new TreeMap<>(machine.host().lines())
                .forEach((name, line) -> pins.put(name.toUpperCase(Locale.ROOT), line.asserted()));
        return new MachineViewState.ChipViewState(
                IntStream.range(0, hasWdChip() ? REGISTERS : 0)
                        .mapToObj(machine::peek)
                        .toList(),
                player.statusBits(),
                pins,
                chip.describe(now),
                machine.adapter().map(Adapter::describe).orElse("no board"));
    }

    private static String nameOf(Controller.Output pin) {
        return switch (pin) {
            case INTERRUPT -> "INTRQ";
            case DATA_REQUEST -> "DRQ";
            case MOTOR -> "MO";
            case HEAD_LOAD -> "HLD";
            case WRITE_GATE -> "WG";
            case REDUCE_CURRENT -> "TG43";
            case BUSY -> "BUSY";
        };
    }
}

package org.trackzero.scenario.facts;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trackzero.api.adapter.Adapter;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.cable.Drive;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.cable.Signal;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Track;
import org.trackzero.api.part.Model;
import org.trackzero.api.text.PlainText;
import org.trackzero.api.wire.Line;
import org.trackzero.codec.Sector;
import org.trackzero.codec.TrackDecoder;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineKeys;
import org.trackzero.scenario.guest.wd.WdGuest;
import org.trackzero.scenario.stage.ExecutionContext;
import org.trackzero.scenario.syntax.Numbers;
import org.trackzero.subsystem.text.Names;

/** Puts a machine into words, with no side effect. */
public final class Views {
    private final Machine machine;
    private final WdGuest guest;
    private final long now;
    private final List<String> lines = new ArrayList<>();

    private Views(ExecutionContext context) {
        machine = context.machine();
        guest = context.wd();
        now = context.now();
    }

    public static List<String> wiring(ExecutionContext context) {
        return shown(context, Views::addWiring);
    }

    public static List<String> chip(ExecutionContext context) {
        return shown(context, Views::addChip);
    }

    public static List<String> drives(ExecutionContext context) {
        return shown(context, views -> IntStream.range(0, views.slots()).forEach(views::drive));
    }

    private static List<String> shown(ExecutionContext context, Consumer<Views> part) {
        Views views = new Views(context);
        part.accept(views);
        return List.copyOf(views.lines);
    }

    private void row(String label, String text) {
        if (!text.isEmpty()) {
            lines.add(String.format(Locale.ROOT, "%-9s%s", label, PlainText.of(text)));
        }
    }

    private void addWiring() {
        row("host", machine.hostModel().name() + ": " + machine.hostModel().description());
        machine.adapterModel().ifPresent(adapter -> {
            row("  |", "at " + joined(adapter.ranges().stream().map(Views::range)));
            row("  |", listed("the board drives ", adapter.drivenLines()));
            row("  |", listed("the board reads ", adapter.readLines()));
        });
        row("adapter", part("adapter", AdapterModel.class));
        int sockets =
                machine.adapterModel().map(adapter -> adapter.sockets().size()).orElse(1);
        for (int socket = 0; socket < sockets; socket++) {
            String key = socket == 0 ? "chip" : "chip." + socket;
            String clock = machine.value(key + ".clock");
            boolean marked = sockets > 1 && socket == machine.chips().socketInUse();
            row("  |", clock.equals(MachineKeys.NONE) ? "" : "clock " + clock);
            row(key, part(key, ControllerModel.class) + (marked ? " (in use)" : ""));
        }
        row("  |", "ribbon cable");
        for (int slot = 0; slot < slots(); slot++) {
            row(
                    "drive." + slot,
                    part("drive." + slot, DriveModel.class)
                            + (selectable(slot) ? "" : " (the board cannot select it)"));
            row("  disk", machine.disks().disk(slot).isPresent() ? origin(slot) : "");
        }
    }

    private boolean selectable(int slot) {
        return slot < machine.adapterModel().map(AdapterModel::slots).orElse(Ribbon.SLOTS);
    }

    /** The slots that the adapter can select, and any beyond them that hold something. */
    private int slots() {
        return 1
                + IntStream.range(0, Ribbon.SLOTS)
                        .filter(slot -> selectable(slot)
                                || machine.ribbon().slot(slot).drive() != null
                                || machine.disks().disk(slot).isPresent())
                        .max()
                        .orElse(0);
    }

    private String part(String key, Class<? extends Model> kind) {
        String name = machine.value(key);
        if (name.equals(MachineKeys.NONE)) {
            return name
                    + machine.spec()
                            .get(key)
                            .map(expected -> " (no running bundle provides " + expected + ")")
                            .orElse("");
        }
        return name
                + machine.catalog()
                        .find(kind, name)
                        .map(model -> ": " + model.description())
                        .orElse("");
    }

    private static String range(AddressRange range) {
        String first = Numbers.hex(range.first() & ~Bus.PORTS, 2);
        String last = Numbers.hex(range.last() & ~Bus.PORTS, 2);
        return ((range.first() & Bus.PORTS) == 0 ? "" : "ports ") + first + (first.equals(last) ? "" : "-" + last);
    }

    private void addChip() {
        Controller chip = machine.controller();
        row("time", Numbers.brief(now));
        row("chip", chip.describe(now));
        if (guest.hasChip()) {
            row("status", guest.isForeign() ? "" : guest.describeStatus());
            row(
                    "pins",
                    joined(Stream.of(Controller.Output.values())
                            .filter(chip::has)
                            .map(pin ->
                                    level(pin.name().toLowerCase(Locale.ROOT).replace('_', ' '), chip.line(pin)))));
        }
        row("adapter", machine.adapter().map(Adapter::describe).orElse("no board"));
        row(
                "host",
                joined(new TreeMap<>(machine.host().lines())
                        .entrySet().stream().map(line -> level(line.getKey(), line.getValue()))));
    }

    private static String level(String name, Line line) {
        return name + (line.asserted() ? "=1" : "=0");
    }

    private void drive(int slot) {
        Ribbon ribbon = machine.ribbon();
        String key = "drive." + slot;
        Drive drive = ribbon.slot(slot).drive();
        if (drive == null) {
            row(key, part(key, DriveModel.class));
        } else {
            row(
                    key,
                    machine.value(key)
                            + (ribbon.selected() == slot
                                    ? ", selected, side " + ribbon.selectedSide()
                                    : ", not selected")
                            + ", head on cylinder " + drive.cylinder()
                            + (Boolean.parseBoolean(machine.value(key + ".double-step")) ? ", double-stepping" : "")
                            + ", " + spindle(drive));
            row("  pins", pins(drive));
        }
        row("  disk", machine.disks().disk(slot).map(disk -> disk(slot, disk)).orElse(drive == null ? "" : "none"));
        row(
                "  track",
                drive != null && drive.signal().turning() ? track(drive.signal().track()) : "");
    }

    private String spindle(Drive drive) {
        Signal signal = drive.signal();
        if (!signal.turning()) {
            return machine.ribbon().motorLine().asserted() ? "motor on" : "motor off";
        }
        return now < signal.rotation().steadyFrom()
                ? "spinning up"
                : String.format(
                        Locale.ROOT,
                        "rotating at %.1f rpm, %.1f degrees past the index",
                        signal.rotation().rpm(),
                        signal.rotation().angleAt(now) * 360 / Track.TURN);
    }

    private String pins(Drive drive) {
        return String.format(
                Locale.ROOT,
                "track zero=%d, index=%d, write protect=%d, ready=%d, disk change=%d",
                bit(drive.trackZero()),
                bit(drive.signal().index(now)),
                bit(drive.writeProtected()),
                bit(now >= drive.readyFrom()),
                bit(drive.diskChanged()));
    }

    private static int bit(boolean asserted) {
        return asserted ? 1 : 0;
    }

    private String origin(int slot) {
        return machine.disks()
                        .origin(slot)
                        .map(file -> Names.quote(file.toString()))
                        .orElse("no file")
                + (machine.disks().writesBack(slot) ? "" : " (scratch)");
    }

    private String disk(int slot, Disk disk) {
        return origin(slot)
                + (disk.cylinders() == 0
                        ? ", unformatted"
                        : ", " + disk.cylinders() + " cylinders, " + (disk.sides() == 1 ? "1 side" : "2 sides"))
                + (disk.writeProtected() ? ", protected" : "")
                + (disk.changed() ? ", changed" : "");
    }

    /** The IDs under the head, in the order in which they pass. */
    private static String track(Track track) {
        Map<String, List<Sector>> groups = TrackDecoder.sectors(track).stream()
                .collect(Collectors.groupingBy(
                        sector -> sector.encoding() + " track " + sector.id().cylinder() + " side "
                                + sector.id().side() + ", " + sector.id().size() + "-byte sectors",
                        LinkedHashMap::new,
                        Collectors.toList()));
        return groups.isEmpty()
                ? "no IDs"
                : groups.entrySet().stream()
                        .map(group -> group.getKey() + " "
                                + group.getValue().stream().map(Views::sector).collect(Collectors.joining(" ")))
                        .collect(Collectors.joining("; "));
    }

    private static String sector(Sector sector) {
        return sector.id().sector()
                + (sector.good()
                        ? ""
                        : "(" + sector.state().name().toLowerCase(Locale.ROOT).replace('_', ' ') + ")");
    }

    private static String listed(String lead, Set<String> names) {
        return names.isEmpty() ? "" : lead + joined(names.stream().sorted());
    }

    private static String joined(Stream<String> parts) {
        return parts.collect(Collectors.joining(", "));
    }
}

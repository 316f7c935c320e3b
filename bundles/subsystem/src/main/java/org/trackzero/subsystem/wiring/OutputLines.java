package org.trackzero.subsystem.wiring;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.wire.Line;
import org.trackzero.api.wire.LineListener;
import org.trackzero.api.wire.WiredOr;
import org.trackzero.subsystem.guarding.Faults;
import org.trackzero.subsystem.port.RequestPlayer;

/**
 * Lines that follow the output pins of the current chip, and persist while chips are replaced. Each is created on first
 * use, so an unused pin has no cost.
 */
final class OutputLines {
    /** The outer line of one pin, and how to find that pin on a chip. */
    private record Wire(Line line, Function<Controller, Optional<Line>> pin) {}

    private final Map<Controller.Output, Line> standard = new EnumMap<>(Controller.Output.class);

    /** Indexed by the level's name in a snapshot. */
    private final Map<String, Wire> wires = new LinkedHashMap<>();

    private final List<Runnable> unsubscribes = new ArrayList<>();
    private final String prefix;
    private final Faults faults;
    private final RequestPlayer requests;
    private @Nullable Controller chip;
    private @Nullable List<LongConsumer> releases;

    OutputLines(String prefix, Faults faults, RequestPlayer requests) {
        this.requests = requests;
        this.prefix = prefix;
        this.faults = faults;
    }

    Line line(Controller.Output pin) {
        Line line = standard.get(pin);
        if (line == null) {
            line = addWire(prefix + "." + pin, fitted -> Optional.of(fitted.line(pin)));
            standard.put(pin, line);
        }
        return line;
    }

    Line line(String name) {
        Wire wire = wires.get(prefix + ":" + name);
        return wire != null
                ? wire.line()
                : addWire(
                        prefix + ":" + name,
                        fitted ->
                                fitted.outputPins().contains(name) ? Optional.of(fitted.pin(name)) : Optional.empty());
    }

    private Line addWire(String name, Function<Controller, Optional<Line>> pin) {
        // A plan drives only the lines that existed at its start.
        requests.finish();
        Wire wire = new Wire(new Line(), pin);
        wire.line().onListenerFault(faults::listenerThrew);
        wires.put(name, wire);
        subscribe(wire);
        // The line has no listeners yet, so the time is irrelevant.
        copyLevel(wire, 0);
        if (releases != null) {
            releases.add(wire.line().hold());
        }
        return wire.line();
    }

    boolean contains(Line line) {
        return wires.values().stream().anyMatch(wire -> wire.line().equals(line));
    }

    /** Follows another chip's pins from their next change on, or with null none. No line changes now. */
    void follow(@Nullable Controller next) {
        unsubscribes.forEach(Runnable::run);
        unsubscribes.clear();
        chip = next;
        wires.values().forEach(this::subscribe);
    }

    /** Sets each line to the level of its pin, and releases those that have none. */
    void copyLevels(long now) {
        List.copyOf(wires.values()).forEach(wire -> copyLevel(wire, now));
    }

    private void subscribe(Wire wire) {
        findPin(wire).ifPresent(pin -> {
            LineListener follower = new WiredOr(wire.line(), pin);
            pin.listen(follower);
            unsubscribes.add(() -> pin.unlisten(follower));
        });
    }

    private void copyLevel(Wire wire, long now) {
        wire.line().set(findPin(wire).map(Line::asserted).orElse(false), now);
    }

    private Optional<Line> findPin(Wire wire) {
        return chip == null ? Optional.empty() : wire.pin().apply(chip);
    }

    /** As {@link Line#hold}, for every line, and for any that is created during the hold. */
    LongConsumer hold() {
        List<LongConsumer> held = new ArrayList<>();
        wires.values().forEach(wire -> held.add(wire.line().hold()));
        releases = held;
        return at -> {
            releases = null;
            held.forEach(release -> release.accept(at));
        };
    }

    void save(Map<String, Boolean> levels) {
        wires.forEach((name, wire) -> levels.put(name, wire.line().asserted()));
    }

    void load(Map<String, Boolean> levels, long now) {
        wires.forEach((name, wire) ->
                wire.line().set(levels.getOrDefault(name, wire.line().asserted()), now));
    }
}

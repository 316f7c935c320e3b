package org.trackzero.subsystem.wiring;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trackzero.api.controller.Controller;
import org.trackzero.subsystem.port.RegisterWatcher;

/** The levels that a board drives on one socket's input pins, which are also applied to each new chip. */
final class InputLevels {
    private static final Map<Controller.Input, String> NAMES = Stream.of(Controller.Input.values())
            .collect(Collectors.toUnmodifiableMap(
                    pin -> pin, pin -> pin.name().toLowerCase(Locale.ROOT).replace('_', '-')));

    private final Map<Controller.Input, Boolean> standard = new EnumMap<>(Controller.Input.class);
    private final Map<String, Boolean> named = new TreeMap<>();
    private final Map<Controller.Input, String> savedNames = new EnumMap<>(Controller.Input.class);
    private final String prefix;

    /** {@code prefix} starts the names of its levels in a snapshot. */
    InputLevels(String prefix) {
        this.prefix = prefix;
        for (Controller.Input pin : Controller.Input.values()) {
            savedNames.put(pin, prefix + "." + pin.name());
        }
    }

    void put(Controller.Input pin, boolean asserted) {
        standard.put(pin, asserted);
    }

    void put(String pin, boolean asserted) {
        named.put(pin, asserted);
    }

    /** Sets the levels of undriven pins. */
    void unwire() {
        for (Controller.Input pin : Controller.Input.values()) {
            standard.put(pin, pin == Controller.Input.DOUBLE_DENSITY || pin == Controller.Input.HEAD_ENGAGED);
        }
        named.replaceAll((pin, asserted) -> false);
    }

    static String getPinName(Controller.Input pin) {
        return NAMES.getOrDefault(pin, "");
    }

    void reportLevels(RegisterWatcher tap, long now) {
        standard.forEach((pin, asserted) -> tap.pinDriven(getPinName(pin), asserted, now));
        named.forEach((pin, asserted) -> tap.pinDriven(pin, asserted, now));
    }

    void applyTo(Controller chip, long now) {
        standard.forEach((pin, asserted) -> chip.set(pin, asserted, now));
        named.forEach((pin, asserted) -> {
            if (chip.inputPins().contains(pin)) {
                chip.setPin(pin, asserted, now);
            }
        });
    }

    void save(Map<String, Boolean> levels) {
        standard.forEach((pin, asserted) -> levels.put(savedNames.get(pin), asserted));
        named.forEach((pin, asserted) -> levels.put(prefix + ":" + pin, asserted));
    }

    /** Does not notify the chip, whose own state includes its pins. */
    void load(Map<String, Boolean> levels) {
        for (Controller.Input pin : Controller.Input.values()) {
            standard.compute(pin, (_, old) -> levels.get(savedNames.get(pin)));
        }
        named.clear();
        levels.forEach((name, asserted) -> {
            if (name.startsWith(prefix + ":")) {
                named.put(name.substring(prefix.length() + 1), asserted);
            }
        });
    }
}

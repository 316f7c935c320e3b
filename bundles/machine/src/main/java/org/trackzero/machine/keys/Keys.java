package org.trackzero.machine.keys;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.trackzero.api.adapter.ChipSocket;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Settings;
import org.trackzero.subsystem.port.ModelSettings;
import org.trackzero.subsystem.port.PartConfiguration;

/** A machine's keys and their values, each in its canonical form. Immutable. */
public final class Keys {
    /** The value for a part or a disk that is absent. */
    public static final String NONE = PartConfiguration.NONE;

    private final SortedMap<String, String> values;

    public Keys(Map<String, String> values) {
        this.values = Collections.unmodifiableSortedMap(new TreeMap<>(values));
    }

    /**
     * A value in its canonical form, as far as that is known without a model.
     *
     * @param directory the base directory of a relative path
     * @throws BadInputException if the value is invalid for the key
     */
    public static String normalizeValue(Key key, String typed, Path directory) {
        String text = typed.strip();
        if (text.isEmpty()) {
            throw new BadInputException(key.name() + " requires a value");
        }
        if (key.namesFile() && !text.equalsIgnoreCase(NONE)) {
            try {
                return directory.resolve(text).toAbsolutePath().toString();
            } catch (InvalidPathException e) {
                throw ModelSettings.refuseValue(key.name(), text, "a file name");
            }
        }
        return StandardSettings.of(key)
                .map(setting -> ModelSettings.normalizeValue(key.name(), setting, text))
                .orElse(text.toLowerCase(Locale.ROOT));
    }

    /** These keys in the form that a subsystem accepts: each clock in hertz, and a seed for each drive. */
    public PartConfiguration toPartConfiguration() {
        Map<String, String> parts = new HashMap<>(values);
        for (Key chip : Key.of(Key.Subject.CHIP)) {
            parts.computeIfPresent(
                    chip.withSetting(PartConfiguration.CLOCK).name(),
                    (_, text) -> StandardSettings.CLOCK
                            .read(text)
                            .map(String::valueOf)
                            .orElse(null));
        }
        long seed = Settings.of(values).get(StandardSettings.SEED);
        for (Key drive : Key.of(Key.Subject.DRIVE)) {
            parts.remove(drive.withSetting(StandardSettings.DOUBLE_STEP.name()).name(), "false");
            parts.put(
                    drive.withSetting(StandardSettings.SEED.name()).name(),
                    Long.toString(seed * Ribbon.SLOTS + drive.number()));
        }
        return new PartConfiguration(parts);
    }

    public Map<String, String> asMap() {
        return values;
    }

    /** A key's value, unless it is unset or {@code none}. */
    public Optional<String> get(String key) {
        return given(key).filter(value -> !value.equals(NONE));
    }

    /** A key's value, even if it is {@code none}. */
    public Optional<String> given(String key) {
        return Optional.ofNullable(values.get(key));
    }

    /** The keys that are set. */
    public List<Key> all() {
        return values.keySet().stream().flatMap(name -> Key.find(name).stream()).toList();
    }

    public Keys with(Key key, String typed, Path directory) {
        Map<String, String> changed = new TreeMap<>(values);
        changed.put(key.name(), normalizeValue(key, typed, directory));
        return new Keys(changed);
    }

    Keys without(List<Key> keys) {
        Map<String, String> changed = new TreeMap<>(values);
        keys.forEach(key -> changed.remove(key.name()));
        return new Keys(changed);
    }

    /** The keys whose effective value differs from that in {@code earlier}. */
    public List<Key> changedFrom(Keys earlier) {
        return Stream.concat(all().stream(), earlier.all().stream().filter(key -> !values.containsKey(key.name())))
                .filter(key -> !getEffectiveValue(key).equals(earlier.getEffectiveValue(key)))
                .toList();
    }

    /** An unset socket or setting has a default, which {@code none} overrides. */
    private Optional<String> getEffectiveValue(Key key) {
        return key.isSetting() || key.subject() == Key.Subject.CHIP ? given(key.name()) : get(key.name());
    }

    /** The chip that a socket is to hold: the one that its key names, or else the board's default. */
    public Optional<String> chip(Key socket, List<ChipSocket> sockets) {
        return new PartConfiguration(values).getChipName(socket.number(), sockets);
    }

    /**
     * This machine's host, firmware and disks, with the other keys from a snapshot.
     *
     * @param fitted the keys of the parts that the snapshot holds
     */
    public Keys withPartsOf(Keys saved, Set<String> fitted) {
        Map<String, String> changed = new TreeMap<>(values);
        Predicate<Key> restored = key -> !key.isFixed() && key.subject() != Key.Subject.DISK;
        for (Key key : all().stream().filter(restored).toList()) {
            boolean extraSocket = key.subject() == Key.Subject.CHIP && key.number() > 0;
            if (key.namesPart() && !extraSocket && !fitted.contains(key.name())) {
                // An unset key would inherit the base's value.
                changed.put(key.name(), NONE);
            } else {
                changed.remove(key.name());
            }
        }
        saved.all().stream()
                .filter(restored)
                .forEach(key -> saved.given(key.name())
                        .ifPresent(value -> changed.put(key.name(), normalizeValue(key, value, Path.of("")))));
        return new Keys(changed);
    }
}

package org.trackzero.machine;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Preset;
import org.trackzero.machine.keys.Key;
import org.trackzero.machine.keys.KeyCheck;
import org.trackzero.machine.keys.Keys;
import org.trackzero.machine.keys.KnownKeys;
import org.trackzero.machine.keys.MachineFile;
import org.trackzero.media.text.TextFile;

/** A machine's configuration: its keys, with {@code base} expanded and paths made absolute. Immutable. */
public final class MachineSpec {
    private final Keys keys;

    MachineSpec(Keys keys) {
        this.keys = keys;
    }

    /**
     * A built-in machine, or else the machine file at that path.
     *
     * @throws BadInputException if it is neither, or the file is invalid
     */
    public static MachineSpec load(String nameOrFile, Catalog catalog) {
        return of(Map.of("base", nameOrFile), catalog);
    }

    /**
     * A machine from keys, with paths relative to the working directory. Only {@code base} is looked up; it may name a
     * machine file.
     *
     * @throws BadInputException if a key or a value is invalid
     */
    public static MachineSpec of(Map<String, String> typed, Catalog catalog) {
        MachineSpec own = new MachineSpec(new Keys(Map.of()));
        KnownKeys known = new KnownKeys(catalog.getIndex());
        Map<String, String> merged = new LinkedHashMap<>();
        Optional<Path> baseFile = MachineFile.findFile(typed.getOrDefault("base", ""), Path.of(""), known);
        baseFile.ifPresent(file -> merged.putAll(MachineFile.read(file, TextFile::lines, known)));
        typed.forEach((key, value) -> {
            if (baseFile.isEmpty() || !key.equals("base")) {
                merged.put(key, value);
            }
        });
        for (Map.Entry<String, String> entry : merged.entrySet()) {
            own = own.with(entry.getKey(), entry.getValue(), Path.of(""));
        }
        Map<String, String> all = new TreeMap<>();
        own.get("base")
                .ifPresent(base -> all.putAll(
                        catalog.require(Preset.class, "built-in machine", base).keys()));
        all.putAll(own.keys());
        return new MachineSpec(new Keys(all));
    }

    /**
     * This machine with one key changed.
     *
     * @param directory the base directory of a relative path
     * @throws BadInputException if the key or the value is invalid
     */
    public MachineSpec with(String key, String value, Path directory) {
        return new MachineSpec(keys.with(Key.parse(key), value, directory));
    }

    Keys parsed() {
        return keys;
    }

    public Map<String, String> keys() {
        return keys.asMap();
    }

    /** A key's value, unless it is unset or {@code none}. */
    public Optional<String> get(String key) {
        return keys.get(key);
    }

    /**
     * Checks that the catalog has every part, and that they are compatible.
     *
     * @throws BadInputException that states which part is missing and which names exist
     */
    public void check(Catalog catalog) {
        new KeyCheck(keys, catalog.getIndex()).checkAll();
    }

    /**
     * Checks that a running machine can change from an earlier spec to this one. Unchanged parts may be absent.
     *
     * @throws BadInputException if it cannot
     */
    public void checkChangeFrom(MachineSpec earlier, Catalog catalog) {
        new KeyCheck(keys, catalog.getIndex()).checkChangeFrom(earlier.keys);
    }

    /**
     * Whether the change from {@code earlier} to this spec requires a new machine: its base, host or firmware differs.
     */
    public boolean needsRestartFrom(MachineSpec earlier) {
        return keys.changedFrom(earlier.keys).stream().anyMatch(Key::isFixed);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MachineSpec spec && keys().equals(spec.keys());
    }

    @Override
    public int hashCode() {
        return keys().hashCode();
    }

    @Override
    public String toString() {
        return keys().toString();
    }
}

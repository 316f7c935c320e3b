package org.trackzero.runtime.impl;

import java.net.URI;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.trackzero.api.part.BadInputException;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.MachineSpec;
import org.trackzero.subsystem.text.Names;

/** Reads a configuration's properties as machine keys. */
final class ConfigurationKeys {
    /** The properties that Configuration Admin, Declarative Services, File Install and the Configurator add. */
    private static final Pattern FRAMEWORK_KEYS =
            Pattern.compile("(?i)([.:]|service\\.|component\\.|osgi\\.|felix\\.).*");

    static final String SOURCE_FILE = "felix.fileinstall.filename";

    /** Cached, because a running machine can be changed while the bundle that defines its base is stopped. */
    private final Map<Map<String, String>, MachineSpec> bases = new ConcurrentHashMap<>();

    private final Catalog catalog;

    ConfigurationKeys(Catalog catalog) {
        this.catalog = catalog;
    }

    static Map<String, Object> getUserKeys(Map<String, Object> properties) {
        Map<String, Object> userKeys = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        userKeys.putAll(properties);
        userKeys.keySet().removeIf(FRAMEWORK_KEYS.asMatchPredicate());
        return userKeys;
    }

    /** Paths are relative to the file that the configuration came from, if any, else to the working directory. */
    MachineSpec read(Map<String, Object> properties) {
        Map<String, String> keys = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        getUserKeys(properties).forEach((key, value) -> {
            if (value instanceof Collection<?> || value.getClass().isArray()) {
                throw new BadInputException(Names.quote(key) + " must have a single value, not an array or a list");
            }
            // An editor that Metatype drives stores the fields that were left blank too.
            if (!value.toString().isBlank()) {
                keys.put(key, value.toString());
            }
        });
        Path directory = properties.get(SOURCE_FILE) instanceof String file && file.startsWith("file:")
                ? Path.of(URI.create(file)).resolveSibling("")
                : Path.of("");
        String base = keys.get("base");
        MachineSpec spec = bases.computeIfAbsent(
                base == null ? Map.of() : Map.of("base", base), start -> MachineSpec.of(start, catalog));
        for (Map.Entry<String, String> key : keys.entrySet()) {
            spec = spec.with(key.getKey(), key.getValue(), directory);
        }
        return spec;
    }
}

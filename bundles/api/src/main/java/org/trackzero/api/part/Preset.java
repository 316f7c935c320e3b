package org.trackzero.api.part;

import java.util.Map;

/**
 * A built-in machine: a name for a set of machine keys. Immutable.
 *
 * @param keys what a machine file would hold, such as {@code host} and {@code drive.0}
 */
public record Preset(String name, String description, Map<String, String> keys) implements Model {
    public Preset {
        keys = Map.copyOf(keys);
    }

    /** A machine with two drives of one model. */
    public static Preset of(String name, String description, String host, String adapter, String chip, String drive) {
        return new Preset(
                name,
                description,
                Map.of("host", host, "adapter", adapter, "chip", chip, "drive.0", drive, "drive.1", drive));
    }
}

package org.trackzero.machine;

import java.nio.file.Path;
import java.util.List;
import org.trackzero.api.part.BadInputException;
import org.trackzero.machine.keys.Key;
import org.trackzero.machine.keys.Keys;
import org.trackzero.machine.keys.KnownKeys;

/** The keys of a machine, and the values that each takes. Any thread may use it. */
public final class MachineKeys {
    /** The value for a part or a disk that is absent. */
    public static final String NONE = Keys.NONE;

    private static final List<String> STANDARD = Key.standardNames();

    private MachineKeys() {}

    /** The keys that do not depend on any model. */
    public static List<String> all() {
        return STANDARD;
    }

    /** Those of {@link #all()}, and the key of each setting that a model in the catalog declares. */
    public static List<String> all(Catalog catalog) {
        return new KnownKeys(catalog.getIndex()).names();
    }

    /** Whether {@link #key} accepts {@code typed}. */
    public static boolean isKey(String typed) {
        return Key.find(typed).isPresent();
    }

    /**
     * Returns a key in its canonical form. The name of a part's setting is not looked up.
     *
     * @throws BadInputException if no machine can have such a key
     */
    public static String key(String typed) {
        return Key.parse(typed).name();
    }

    /**
     * Returns a value in its canonical form. A model's name is not looked up, nor a value of a setting that a model
     * declares.
     *
     * @param key as {@link #key} returns it
     * @param directory the base directory of a relative path
     * @throws BadInputException if the value is invalid for the key
     */
    public static String value(String key, String typed, Path directory) {
        return Keys.normalizeValue(Key.parse(key), typed, directory);
    }

    /** The values to offer for a key: the names of models, or a setting's choices. Empty if {@code key} is unknown. */
    public static List<String> choices(String key, Catalog catalog) {
        return Key.find(key).map(new KnownKeys(catalog.getIndex())::choices).orElse(List.of());
    }

    /**
     * Checks that the catalog has the model that a key names, or for a setting, a model that accepts the value.
     *
     * @throws BadInputException with the nearest name and all that exist, or with the values that the setting accepts
     */
    public static void requireModel(String key, String value, Catalog catalog) {
        Key.find(key).ifPresent(found -> new KnownKeys(catalog.getIndex()).require(found, value));
    }
}

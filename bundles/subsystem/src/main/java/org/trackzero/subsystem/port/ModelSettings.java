package org.trackzero.subsystem.port;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Configurable;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.PartFailedException;
import org.trackzero.api.part.Setting;
import org.trackzero.api.part.Settings;
import org.trackzero.subsystem.text.Names;

/** The settings that a model declares, and the values that a configuration assigns to them. */
public final class ModelSettings {
    private ModelSettings() {}

    public static List<Setting<?>> getDeclared(Model model) {
        return model instanceof Configurable<?> configurable ? configurable.settings() : List.of();
    }

    /** Throws {@link BadInputException}, which names {@code key}, if {@code text} is not a value of the setting. */
    public static <T> String normalizeValue(String key, Setting<T> setting, String text) {
        return setting.read(text).map(setting::write).orElseThrow(() -> refuseValue(key, text, setting.accepted()));
    }

    public static BadInputException refuseValue(String key, String actual, String expected) {
        return new BadInputException(key + " must be " + expected + ", not " + Names.quote(actual));
    }

    /**
     * The values that differ from their defaults, by the settings' own names. Omitting the others allows an updated
     * model with an additional setting to load a part's state.
     *
     * @throws BadInputException if the model does not accept one
     */
    public static Map<String, String> getValues(String partKey, Model model, Map<String, String> keys) {
        Map<String, String> values = new TreeMap<>();
        for (Setting<?> setting : getDeclared(model)) {
            String key = partKey + "." + setting.name();
            Optional.ofNullable(keys.get(key))
                    .map(text -> normalizeValue(key, setting, text))
                    .filter(text -> !text.equals(setting.defaultText()))
                    .ifPresent(text -> values.put(setting.name(), text));
        }
        return values;
    }

    /**
     * The model that creates parts with these values.
     *
     * @throws BadInputException if the model rejects them or throws
     */
    public static <T extends Model> T configure(Class<T> type, Model model, Map<String, String> values) {
        try {
            return type.cast(
                    model instanceof Configurable<?> configurable
                            ? Objects.requireNonNull(configurable.with(Settings.of(values)), "with() returned null")
                            : model);
        } catch (BadInputException e) {
            throw e;
        } catch (RuntimeException | LinkageError | AssertionError e) {
            throw new PartFailedException("model '" + model.name() + "' cannot apply its settings: " + e, e);
        }
    }
}

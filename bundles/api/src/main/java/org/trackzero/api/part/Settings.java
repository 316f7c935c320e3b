package org.trackzero.api.part;

import java.util.Map;

/** The values that one part's settings have. Immutable. */
public final class Settings {
    /** Every setting at its default. */
    public static final Settings DEFAULTS = new Settings(Map.of());

    private final Map<String, String> texts;

    private Settings(Map<String, String> texts) {
        this.texts = Map.copyOf(texts);
    }

    /** Takes values as users write them, by the settings' own names, such as {@code monitor}. */
    public static Settings of(Map<String, String> texts) {
        return new Settings(texts);
    }

    /**
     * A setting's value, or its default if none was given.
     *
     * @throws BadInputException if the text is invalid. A machine validates all values before it passes them on
     */
    public <T> T get(Setting<T> setting) {
        String text = texts.get(setting.name());
        return text == null
                ? setting.defaultValue()
                : setting.read(text)
                        .orElseThrow(() -> new BadInputException(
                                setting.name() + " must be " + setting.accepted() + ", not '" + text + "'"));
    }
}

package org.trackzero.machine.keys;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.Setting;
import org.trackzero.subsystem.port.ModelSettings;
import org.trackzero.subsystem.port.PartSpec;

/** Finds the value that a part has for a setting's key. */
public final class PartSettings {
    private PartSettings() {}

    static Optional<Setting<?>> named(Key key, List<Setting<?>> settings) {
        return settings.stream()
                .filter(setting -> setting.name().equals(key.setting()))
                .findFirst();
    }

    /** One of the settings that a model declares, given its non-default {@code values}; empty if it has no such setting. */
    public static Optional<String> getDeclaredValue(Key key, Model model, Map<String, String> values) {
        return named(key, ModelSettings.getDeclared(model))
                .map(setting -> values.getOrDefault(setting.name(), setting.defaultText()));
    }

    /** A fitted part's value for {@code key}: its model's name, a standard setting or a declared one. */
    public static Optional<String> getValue(Key key, PartSpec part) {
        if (!key.isSetting()) {
            return Optional.of(part.model().name());
        }
        if (StandardSettings.of(key).isEmpty()) {
            return getDeclaredValue(key, part.model(), part.settings());
        }
        Optional<String> given = Optional.ofNullable(part.settings().get(key.setting()));
        if (key.subject() == Key.Subject.CHIP) {
            return given.map(hertz -> StandardSettings.CLOCK.write(Long.valueOf(hertz)));
        }
        return given.or(() -> getDriveDefault(key.setting(), part.configured(DriveModel.class)));
    }

    private static Optional<String> getDriveDefault(String name, DriveModel model) {
        if (name.equals(StandardSettings.RPM.name())) {
            return Optional.of(StandardSettings.RPM.write(model.rotation()));
        }
        return name.equals(StandardSettings.DOUBLE_STEP.name())
                ? Optional.of(StandardSettings.DOUBLE_STEP.defaultText())
                : DriveSettings.getDefault(name, model);
    }
}

package org.trackzero.machine.keys;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.Setting;
import org.trackzero.subsystem.catalog.ModelIndex;
import org.trackzero.subsystem.port.ModelSettings;
import org.trackzero.subsystem.text.Names;

/** Validates a single key against the models of a catalog, before its machine is known. */
public final class KnownKeys {
    private final ModelIndex index;

    public KnownKeys(ModelIndex index) {
        this.index = index;
    }

    /** The standard keys, and those of every setting that some model declares. */
    public List<String> names() {
        Stream<String> declared = Stream.of(Key.Subject.values())
                .flatMap(subject -> Key.of(subject).stream())
                .filter(Key::namesPart)
                .flatMap(part -> streamDeclaredSettings(part).map(setting -> part.name() + "." + setting.name()));
        return Stream.concat(Key.standardNames().stream(), declared).distinct().toList();
    }

    /** The values that can be offered for a key: the names of models, or a setting's choices. */
    public List<String> choices(Key key) {
        if (key.isSetting()) {
            return findSettings(key).stream()
                    .flatMap(setting -> setting.choices().stream())
                    .distinct()
                    .toList();
        }
        boolean optional = key.namesPart() && !key.isFixed();
        return Stream.concat(streamModels(key).map(Model::name), optional ? Stream.of(Keys.NONE) : Stream.empty())
                .toList();
    }

    /** Throws {@link BadInputException} unless there is the model that a key names, or one that accepts its setting. */
    public void require(Key key, String value) {
        if (key.isSetting()) {
            List<Setting<?>> settings = findSettings(key);
            if (settings.isEmpty()) {
                throw new BadInputException(Names.unknownAmongMany("machine key", key.name(), names()));
            }
            if (settings.stream().allMatch(setting -> setting.read(value).isEmpty())) {
                throw ModelSettings.refuseValue(key.name(), value, describeAcceptedValues(settings));
            }
        } else if (key.isFixed() || !value.equals(Keys.NONE)) {
            key.modelKind().ifPresent(kind -> index.require(kind.type(), kind.noun(), value));
        }
    }

    private static String describeAcceptedValues(List<Setting<?>> settings) {
        return settings.stream()
                .flatMap(setting -> Stream.of(setting.accepted().split(" or ")))
                .distinct()
                .collect(Collectors.joining(" or "));
    }

    /** Whether two texts denote the same value. */
    public boolean isSameValue(Key key, String one, String other) {
        return one.equals(other)
                || (key.isSetting() && findSettings(key).stream().anyMatch(setting -> isSame(setting, one, other)));
    }

    private static <T> boolean isSame(Setting<T> setting, String one, String other) {
        Optional<String> normalized = setting.read(one).map(setting::write);
        return normalized.isPresent() && normalized.equals(setting.read(other).map(setting::write));
    }

    private List<Setting<?>> findSettings(Key key) {
        return Stream.concat(StandardSettings.of(key).stream(), streamDeclaredSettings(key))
                .filter(setting -> setting.name().equals(key.setting()))
                .toList();
    }

    private Stream<Setting<?>> streamDeclaredSettings(Key key) {
        return streamModels(key).flatMap(model -> ModelSettings.getDeclared(model).stream());
    }

    private Stream<Model> streamModels(Key key) {
        return key.modelKind().stream().flatMap(kind -> index.models(kind.type()).stream());
    }
}

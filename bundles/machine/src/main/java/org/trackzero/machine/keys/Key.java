package org.trackzero.machine.keys;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.adapter.ChipSocket;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.part.BadInputException;
import org.trackzero.subsystem.catalog.ModelKind;
import org.trackzero.subsystem.text.Names;

/** A parsed machine key. Immutable. */
public final class Key {
    /** The kind of object that a key configures. */
    public enum Subject {
        BASE(ModelKind.PRESET),
        HOST(ModelKind.HOST),
        ADAPTER(ModelKind.ADAPTER),
        CHIP(ModelKind.CHIP),
        DRIVE(ModelKind.DRIVE),
        DISK(null),
        ROM(null),
        SEED(null);

        private final @Nullable ModelKind kind;

        Subject(@Nullable ModelKind kind) {
            this.kind = kind;
        }
    }

    private static final int ROM_SLOTS = 16;
    private static final Pattern SETTING = Pattern.compile("(.+)\\.([a-z][a-z0-9-]*)");

    /** Every key except those of settings, by name. */
    private static final Map<String, Key> PLAIN = createPlainKeys();

    private final Subject subject;
    private final String owner;
    private final int number;
    private final String setting;

    private Key(Subject subject, String owner, int number, String setting) {
        this.subject = subject;
        this.owner = owner;
        this.number = number;
        this.setting = setting;
    }

    private static Map<String, Key> createPlainKeys() {
        Map<String, Key> keys = new LinkedHashMap<>();
        for (Subject subject : Subject.values()) {
            String word = subject.name().toLowerCase(Locale.ROOT);
            int count = switch (subject) {
                case CHIP -> ChipSocket.MOST;
                case DRIVE, DISK -> Ribbon.SLOTS;
                case ROM -> ROM_SLOTS;
                default -> 1;
            };
            for (int number = 0; number < count; number++) {
                boolean bare = count == 1 || (subject == Subject.CHIP && number == 0);
                String name = bare ? word : word + "." + number;
                keys.put(name, new Key(subject, name, number, ""));
            }
        }
        keys.put("rom.os", new Key(Subject.ROM, "rom.os", 0, ""));
        return keys;
    }

    /** The keys of one subject, in the order of their numbers, without their settings. */
    public static List<Key> of(Subject subject) {
        return PLAIN.values().stream().filter(key -> key.subject == subject).toList();
    }

    /** The keys that every machine has, whatever its models. */
    public static List<String> standardNames() {
        List<String> names = new ArrayList<>();
        for (Key key : PLAIN.values()) {
            names.add(key.name());
            StandardSettings.of(key.subject).forEach(setting -> names.add(key.name() + "." + setting.name()));
        }
        return List.copyOf(names);
    }

    /** Parses a user's text. Any setting name is accepted, since only a model declares which exist. */
    public static Optional<Key> find(String typed) {
        String name = typed.strip().toLowerCase(Locale.ROOT).replaceFirst("^chip\\.0\\b", "chip");
        Key plain = PLAIN.get(name);
        Matcher match = SETTING.matcher(name);
        if (plain != null || !match.matches()) {
            return Optional.ofNullable(plain);
        }
        return Optional.ofNullable(PLAIN.get(match.group(1)))
                .filter(Key::namesPart)
                .map(part -> part.withSetting(match.group(2)));
    }

    /** As {@link #find}, but throws {@link BadInputException} if there is no such key. */
    public static Key parse(String typed) {
        return find(typed)
                .orElseThrow(() ->
                        new BadInputException(Names.unknownAmongMany("machine key", typed.strip(), standardNames())));
    }

    /** The name in its canonical form. */
    public String name() {
        return isSetting() ? owner + "." + setting : owner;
    }

    public Subject subject() {
        return subject;
    }

    /** The slot or the socket; 0 if it has none. */
    public int number() {
        return number;
    }

    public boolean isSetting() {
        return !setting.isEmpty();
    }

    /** The setting's own name; empty for any other key. */
    public String setting() {
        return setting;
    }

    public Key withSetting(String name) {
        return new Key(subject, owner, number, name);
    }

    /** The key of the part whose setting this is; else this key itself. */
    public Key owner() {
        return withSetting("");
    }

    /** The kind of model that this key names, or whose setting it is. */
    public Optional<ModelKind> modelKind() {
        return Optional.ofNullable(subject.kind);
    }

    public boolean namesPart() {
        return !isSetting() && subject.kind != null && subject != Subject.BASE;
    }

    public boolean namesFile() {
        return subject == Subject.DISK || subject == Subject.ROM;
    }

    /** Whether changing it requires a new machine. */
    public boolean isFixed() {
        return subject == Subject.BASE || subject == Subject.ROM || (subject == Subject.HOST && !isSetting());
    }
}

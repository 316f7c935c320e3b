package org.trackzero.matrix;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.text.NamePattern;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.MachineKeys;
import org.trackzero.subsystem.text.Names;

/**
 * One key and the values that are tested for it.
 *
 * @param expanded whether {@code all} or a pattern gave any of them; a model that is incompatible with a machine is
 *     then skipped
 */
public record Variation(String key, List<String> values, boolean expanded) {
    private static final String ALL = "all";

    public Variation(String key, List<String> values) {
        this(key, values, false);
    }

    /**
     * Reads {@code KEY=A,B}. For a key that names a model, a value may be {@code all} or a {@link NamePattern}.
     *
     * @throws BadInputException if the key or a value is invalid or unknown
     */
    public static Variation parse(String typed, Catalog catalog) {
        String[] parts = typed.split("=", 2);
        if (parts.length < 2) {
            throw new BadInputException("--vary must be KEY=A,B, not " + Names.quote(typed));
        }
        try {
            String key = MachineKeys.key(parts[0]);
            if (key.equals("base")) {
                throw new BadInputException("select the base machines with --machine instead");
            }
            Map<String, String> typedByNormalized = new LinkedHashMap<>();
            List<String> choices = MachineKeys.choices(key, catalog).stream()
                    .filter(name -> !name.equals(MachineKeys.NONE))
                    .toList();
            boolean expanded = false;
            for (String item : parts[1].split(",", -1)) {
                String pattern = item.strip().equalsIgnoreCase(ALL) ? "*" : item.strip();
                boolean expands = !choices.isEmpty() && NamePattern.isPattern(pattern);
                expanded |= expands;
                for (String value : expands ? expandPattern(pattern, choices) : List.of(item)) {
                    String normalized = MachineKeys.value(key, value, Path.of(""));
                    MachineKeys.requireModel(key, normalized, catalog);
                    typedByNormalized.putIfAbsent(normalized, value.strip());
                }
            }
            return new Variation(key, List.copyOf(typedByNormalized.values()), expanded);
        } catch (BadInputException e) {
            throw new BadInputException("--vary " + Names.quote(typed) + ": " + e.getMessage(), e);
        }
    }

    private static List<String> expandPattern(String pattern, List<String> names) {
        List<String> matches = names.stream()
                .filter(name -> NamePattern.matches(pattern, name))
                .toList();
        if (matches.isEmpty()) {
            throw new BadInputException(
                    "the pattern " + Names.quote(pattern) + " matches none of " + String.join(", ", names));
        }
        return matches;
    }

    /** One for each key. A key that is given twice takes all its values. */
    static List<Variation> merged(List<Variation> variations) {
        Map<String, Set<String>> valuesByKey = new LinkedHashMap<>();
        variations.forEach(each -> valuesByKey
                .computeIfAbsent(each.key, key -> new LinkedHashSet<>())
                .addAll(each.values));
        return valuesByKey.entrySet().stream()
                .map(key -> new Variation(
                        key.getKey(),
                        List.copyOf(key.getValue()),
                        variations.stream().anyMatch(each -> each.expanded && each.key.equals(key.getKey()))))
                .toList();
    }
}

package org.trackzero.matrix;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trackzero.api.part.BadInputException;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.MachineSpec;

/**
 * One machine with one choice of the varied keys.
 *
 * @param machine as the user named it
 * @param plain the machine before any key is varied
 * @param incompatibility why its parts do not go together, if they do not
 */
public record Setup(String machine, Map<String, String> varied, MachineSpec plain, Optional<String> incompatibility) {
    /** Throws {@link BadInputException} if the parts do not go together, unless host or adapter is varied or {@code skipIncompatible} is set. */
    static Setup of(
            String machine, MachineSpec plain, Map<String, String> varied, Catalog catalog, boolean skipIncompatible) {
        Setup setup = new Setup(machine, varied, plain, Optional.empty());
        MachineSpec spec = setup.spec();
        try {
            spec.check(catalog);
            return setup;
        } catch (BadInputException e) {
            if (!skipIncompatible && !varied.containsKey("host") && !varied.containsKey("adapter")) {
                throw new BadInputException(machine + ": " + e.getMessage(), e);
            }
            return new Setup(machine, varied, plain, Optional.ofNullable(e.getMessage()));
        }
    }

    /** Made when it is needed, because a large matrix cannot keep one for each setup. */
    MachineSpec spec() {
        MachineSpec spec = plain;
        for (Map.Entry<String, String> key : varied.entrySet()) {
            spec = spec.with(key.getKey(), key.getValue(), Path.of(""));
        }
        return spec;
    }

    /** The varied keys as {@code KEY=VALUE}. */
    List<String> settings() {
        return varied.entrySet().stream()
                .map(key -> key.getKey() + "=" + key.getValue())
                .toList();
    }

    /** Such as {@code bbc-b drive.0=35-80ds}. */
    String name() {
        return Stream.concat(Stream.of(machine), settings().stream()).collect(Collectors.joining(" "));
    }
}

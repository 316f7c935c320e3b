package org.trackzero.api.part;

import java.util.List;

/** A named factory for one kind of part. Models are immutable, and any thread may use them. */
public interface Model {
    /** The name that machine files use: lower case, no spaces, unique among models of its kind. */
    String name();

    /** A one-line description, for lists of models. */
    String description();

    /**
     * Finds a model from a list by its name, in any letter case.
     *
     * @throws UnknownModelException if there is no such model; the message lists the known names
     */
    static <T extends Model> T named(String name, List<T> models) {
        return models.stream()
                .filter(model -> model.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new UnknownModelException("there is no '" + name + "' among "
                        + models.stream().map(Model::name).toList()));
    }
}

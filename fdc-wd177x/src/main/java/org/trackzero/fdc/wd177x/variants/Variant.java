package org.trackzero.fdc.wd177x.variants;

import java.util.Collection;
import java.util.List;
import org.trackzero.fdc.wd177x.model.ProgramModel;

/**
 * One row of the family's table.
 *
 * @param features a bit mask, because the program tests features at nearly every step
 */
public record Variant(String name, String description, Generation generation, Delays delays, long features) {
    static Variant of(String name, String description, Generation generation, Delays delays, Feature... extraFeatures) {
        return new Variant(name, description, generation, delays, toMask(generation.features())).with(extraFeatures);
    }

    Variant with(Feature... extraFeatures) {
        return new Variant(name, description, generation, delays, features | toMask(List.of(extraFeatures)));
    }

    private static long toMask(Collection<Feature> features) {
        return features.stream().mapToLong(Feature::getMask).reduce(0, (mask, bit) -> mask | bit);
    }

    public ProgramModel model() {
        return generation.model();
    }

    public boolean has(Feature feature) {
        return (features & feature.getMask()) != 0;
    }
}

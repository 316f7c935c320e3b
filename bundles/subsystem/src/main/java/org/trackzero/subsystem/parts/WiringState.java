package org.trackzero.subsystem.parts;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.UnknownModelException;
import org.trackzero.subsystem.catalog.ModelIndex;
import org.trackzero.subsystem.port.PartSpec;
import org.trackzero.subsystem.state.PartStates;
import org.trackzero.subsystem.state.SavedPart;
import org.trackzero.subsystem.state.SavedWiring;
import org.trackzero.subsystem.text.Names;
import org.trackzero.subsystem.wiring.Circuit;

/** Saves and loads the parts, the ribbon and the lines together, for updates and for snapshots. */
public final class WiringState {
    private static final String RIBBON = "the cable";

    private final Circuit circuit;
    private final PartBindings bindings;

    public WiringState(Circuit circuit, PartBindings bindings) {
        this.circuit = circuit;
        this.bindings = bindings;
    }

    /** Throws {@link BadInputException} if a part cannot save its state. */
    public SavedWiring save() {
        return save(WiringState::rethrow);
    }

    /** Omits a part that cannot save its state. */
    public SavedWiring saveSkippingFailures() {
        return save((binding, failure) -> {});
    }

    private static void rethrow(PartBinding binding, BadInputException failure) {
        throw failure;
    }

    SavedWiring save(BiConsumer<PartBinding, BadInputException> failures) {
        Map<String, SavedPart> parts = new HashMap<>();
        for (PartBinding binding : bindings.all()) {
            try {
                binding.save().ifPresent(part -> parts.put(binding.key, part));
            } catch (BadInputException e) {
                failures.accept(binding, e);
            }
        }
        return new SavedWiring(parts, PartStates.save(RIBBON, circuit.ribbon()), circuit.levels());
    }

    /**
     * Loads from the disk outwards, while the circuit is held.
     *
     * @param newChips the chips to load. A chip that stayed fitted is unaffected
     */
    void load(SavedWiring saved, List<ChipBinding> newChips, BiConsumer<PartBinding, BadInputException> failures) {
        Consumer<PartBinding> load = binding -> {
            SavedPart part = saved.parts().get(binding.key);
            try {
                if (part != null && binding.fitted().isPresent()) {
                    binding.load(part);
                }
            } catch (BadInputException e) {
                failures.accept(binding, e);
            }
        };
        bindings.drives().forEach(load);
        PartStates.load(RIBBON, circuit.ribbon(), saved.ribbon());
        newChips.forEach(load);
        // An adapter may derive its state from the chip's lines, and may drive the host's as it loads.
        circuit.setLevels(saved.levels());
        load.accept(bindings.getAdapterBinding());
        circuit.setLevels(saved.levels());
    }

    /**
     * Finds the models that a saved state needs, by part key.
     *
     * @throws BadInputException if one is absent
     */
    public Map<String, PartSpec> findSpecs(SavedWiring saved, ModelIndex index) {
        Map<String, PartSpec> specs = new HashMap<>();
        for (PartBinding binding : bindings.all()) {
            String key = binding.key;
            SavedPart part = saved.parts().get(key);
            Optional<PartSpec> fitted = binding.fitted();
            if (part != null && fitted.isPresent() && isSpecOf(fitted.get(), part)) {
                specs.put(key, fitted.get());
            } else if (part != null) {
                ModelIndex.Entry entry = binding.findEntry(part.model(), index).orElse(null);
                Model model = entry == null ? null : entry.model();
                if (entry == null || model == null) {
                    throw new UnknownModelException("the state requires " + key + " " + Names.quote(part.model())
                            + ", which no running bundle provides");
                }
                specs.put(key, new PartSpec(model, entry.lineage(), part.settings()));
            }
        }
        return specs;
    }

    private static boolean isSpecOf(PartSpec spec, SavedPart part) {
        return spec.model().name().equals(part.model()) && spec.settings().equals(part.settings());
    }

    /** The specs of the working parts, by part key. */
    public Map<String, PartSpec> getFittedSpecs() {
        Map<String, PartSpec> specs = new HashMap<>();
        bindings.all().forEach(binding -> binding.fitted().ifPresent(spec -> specs.put(binding.key, spec)));
        return specs;
    }

    /** Loads a state into the parts that are fitted, which must be those that it has, while the circuit is held. */
    public void loadFittedParts(SavedWiring saved) {
        load(saved, bindings.chips(), WiringState::rethrow);
    }

    public void pullAll() {
        bindings.chips().forEach(binding -> binding.fit(null));
        bindings.getAdapterBinding().fit(null);
        bindings.drives().forEach(binding -> binding.fit(null));
    }

    /**
     * Fills the empty bindings with new parts in a saved state, while the circuit is held.
     *
     * @throws BadInputException if a part cannot be created or cannot load its state
     */
    public void rebuild(SavedWiring saved, Map<String, PartSpec> specs) {
        for (PartBinding binding : bindings.all()) {
            PartSpec spec = specs.get(binding.key);
            binding.fit(spec);
            if (spec != null && binding.fitted().isEmpty()) {
                throw new BadInputException(binding.name() + " cannot be created");
            }
        }
        bindings.all().forEach(PartBinding::restored);
        loadFittedParts(saved);
    }
}

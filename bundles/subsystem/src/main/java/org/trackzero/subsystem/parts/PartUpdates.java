package org.trackzero.subsystem.parts;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.part.BadInputException;
import org.trackzero.subsystem.catalog.ModelIndex;
import org.trackzero.subsystem.port.PartConfiguration;
import org.trackzero.subsystem.port.PartSpec;
import org.trackzero.subsystem.state.SavedWiring;
import org.trackzero.subsystem.wiring.Circuit;

/**
 * Preserves parts across an update of their models. A part whose model is in its grace period is parked, and its
 * successor loads the state. The rest of the subsystem is unaffected.
 */
final class PartUpdates {
    private final Circuit circuit;
    private final PartBindings bindings;
    private final WiringState state;

    PartUpdates(Circuit circuit, PartBindings bindings) {
        this.circuit = circuit;
        this.bindings = bindings;
        state = new WiringState(circuit, bindings);
    }

    /** The longest remaining grace period of the fitted parts' models, in nanoseconds of real time. */
    long getGraceOfFittedParts(PartConfiguration configuration, ModelIndex index) {
        return bindings.all().stream()
                .flatMap(
                        binding -> binding
                                .fitted()
                                .flatMap(spec -> findSuccessor(binding, spec.lineage(), configuration, index))
                                .stream())
                .mapToLong(ModelIndex.Entry::graceLeft)
                .reduce(0, Math::max);
    }

    /**
     * Parks the parts that are being updated, and returns the nanoseconds of real time to wait for their successors.
     */
    long parkUpdatedParts(PartConfiguration configuration, ModelIndex index) {
        List<PartBinding> updatedBindings = bindings.all().stream()
                .filter(binding -> isBeingUpdated(binding, configuration, index))
                .toList();
        if (!updatedBindings.isEmpty()) {
            parkBindings(updatedBindings);
        }
        return bindings.all().stream()
                .flatMap(
                        binding -> binding
                                .parked()
                                .flatMap(parked -> findSuccessor(binding, parked.lineage(), configuration, index))
                                .stream())
                .mapToLong(ModelIndex.Entry::graceLeft)
                .reduce(0, Math::max);
    }

    private static Optional<ModelIndex.Entry> findSuccessor(
            PartBinding binding, Object lineage, PartConfiguration configuration, ModelIndex index) {
        return binding.getRequestedModelName(configuration)
                .flatMap(name -> binding.findEntry(name, index))
                .filter(entry -> entry.lineage().equals(lineage));
    }

    private static boolean isBeingUpdated(PartBinding binding, PartConfiguration configuration, ModelIndex index) {
        return binding.fitted()
                .flatMap(spec -> findSuccessor(binding, spec.lineage(), configuration, index)
                        .filter(next -> next.model() == null
                                ? next.graceLeft() > 0
                                : !Objects.equals(spec.model(), next.model())))
                .isPresent();
    }

    private void parkBindings(List<PartBinding> updatedBindings) {
        if (circuit.sockets().inUse().line(Controller.Output.WRITE_GATE).asserted()) {
            // If the part gets no successor, the data written so far must be on the disk.
            circuit.sockets().refresh(circuit.now());
        }
        SavedWiring saved = state.save(PartUpdates::markFailed);
        bindings.whileHeld(() -> {
            for (PartBinding binding : updatedBindings) {
                Optional.ofNullable(saved.parts().get(binding.key)).ifPresent(binding::park);
            }
            // The removal has changed the state of the other parts, so that state is restored.
            state.load(saved, List.of(), PartUpdates::markFailed);
        });
    }

    private static void markFailed(PartBinding binding, BadInputException failure) {
        binding.fail(Objects.requireNonNullElse(failure.getCause(), failure));
    }

    /** Loads the parked states into the successors that are available. */
    void resume(PartConfiguration configuration, ModelIndex index) {
        if (bindings.all().stream().allMatch(binding -> binding.parked().isEmpty())) {
            return;
        }
        SavedWiring saved = state.save(PartUpdates::markFailed);
        List<PartBinding> needPowerOn = new ArrayList<>();
        List<ChipBinding> parkedChips = bindings.chips().stream()
                .filter(chip -> chip.parked().isPresent())
                .toList();
        bindings.whileHeld(() -> {
            for (PartBinding binding : bindings.all()) {
                binding.parked()
                        .ifPresent(parked -> binding.findRequestedSpec(configuration, index)
                                .filter(spec -> canResume(spec, parked))
                                .ifPresent(spec -> {
                                    binding.fit(spec);
                                    saved.parts().put(binding.key, parked.part());
                                }));
            }
            state.load(saved, parkedChips, (binding, failure) -> {
                circuit.faults().warn(failure.getMessage() + "; it starts from power-on");
                needPowerOn.add(binding);
            });
        });
        circuit.sockets().refresh(circuit.now());
        needPowerOn.forEach(binding -> binding.fitted().ifPresent(binding::fit));
    }

    private boolean canResume(PartSpec spec, PartBinding.Parked parked) {
        return spec.lineage().equals(parked.lineage())
                && spec.settings().equals(parked.part().settings())
                && parked.at() == circuit.now();
    }
}

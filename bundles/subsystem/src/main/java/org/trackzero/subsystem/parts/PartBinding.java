package org.trackzero.subsystem.parts;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.Part;
import org.trackzero.subsystem.catalog.ModelIndex;
import org.trackzero.subsystem.catalog.ModelKind;
import org.trackzero.subsystem.port.ModelSettings;
import org.trackzero.subsystem.port.PartConfiguration;
import org.trackzero.subsystem.port.PartSpec;
import org.trackzero.subsystem.state.PartStates;
import org.trackzero.subsystem.state.SavedPart;
import org.trackzero.subsystem.wiring.Circuit;

/**
 * The state of one key's part: absent, fitted, failed, or <i>parked</i>, which is saved as bytes while its model is
 * updated. Subclasses connect and disconnect their kind of part.
 */
abstract class PartBinding {
    /** A part whose model was removed, and the time of the removal. */
    record Parked(SavedPart part, Object lineage, long at) {}

    final String key;
    final ModelKind kind;
    final Circuit circuit;
    private @Nullable PartSpec spec;
    private @Nullable Parked parked;
    private String name;
    private boolean failed;
    private String lastWarning = "";

    PartBinding(String key, ModelKind kind, Circuit circuit) {
        this.kind = kind;
        this.key = key;
        this.circuit = circuit;
        name = key;
    }

    /** The name of the model that the configuration requests for this key, if any. */
    Optional<String> getRequestedModelName(PartConfiguration configuration) {
        return configuration.getModelName(key);
    }

    /**
     * Adds to a model's own settings those that every part of this kind is created with.
     *
     * @throws BadInputException if such a part cannot be fitted here
     */
    abstract void complete(PartSpec draft, PartConfiguration configuration);

    /**
     * Removes any part, and fits {@code next} unless it is null. The other parts observe the same signals as in
     * hardware.
     */
    abstract void exchange(@Nullable PartSpec next);

    abstract @Nullable Part part();

    /** Called after a restore, which has set every line to its level for the fitted parts. */
    void restored() {}

    /** The key and the model, for messages. */
    final String name() {
        return name;
    }

    /** The spec of the fitted part; empty if there is none that works. */
    final Optional<PartSpec> fitted() {
        return failed ? Optional.empty() : Optional.ofNullable(spec);
    }

    final Optional<Parked> parked() {
        return Optional.ofNullable(parked);
    }

    final Optional<ModelIndex.Entry> findEntry(String model, ModelIndex index) {
        return index.findEntry(kind, model);
    }

    /** The spec that the configuration requests, if {@code index} has its model and it can be fitted here. */
    final Optional<PartSpec> findRequestedSpec(PartConfiguration configuration, ModelIndex index) {
        ModelIndex.Entry entry = getRequestedModelName(configuration)
                .flatMap(model -> findEntry(model, index))
                .orElse(null);
        Model model = entry == null ? null : entry.model();
        if (entry == null || model == null) {
            return Optional.empty();
        }
        try {
            PartSpec draft =
                    new PartSpec(model, entry.lineage(), ModelSettings.getValues(key, model, configuration.values()));
            complete(draft, configuration);
            lastWarning = "";
            return Optional.of(draft);
        } catch (BadInputException e) {
            // A configuration is checked before it is applied, so this is a model that was added later.
            String warning = e.getMessage() + ", so the part is not connected";
            if (!warning.equals(lastWarning)) {
                lastWarning = warning;
                circuit.faults().warn(warning);
            }
            return Optional.empty();
        }
    }

    /**
     * Fits {@code requested}, unless it is already fitted. A failed part stays disconnected until another is requested.
     */
    final void reconcileWith(@Nullable PartSpec requested) {
        if (parked != null || !Objects.equals(requested, spec)) {
            fit(requested);
        }
        if (failed) {
            exchange(null);
        }
    }

    final void fit(@Nullable PartSpec next) {
        // Marking the old part as failed suppresses the report of any exception during its removal.
        failed = true;
        spec = next;
        parked = null;
        exchange(next);
    }

    /** For {@link #exchange}, after the old part is removed: runs {@code creation}, and handles its exceptions. */
    final void create(PartSpec next, Runnable creation) {
        failed = false;
        name = key + " '" + next.model().name() + "'";
        try {
            creation.run();
        } catch (RuntimeException | LinkageError | AssertionError e) {
            circuit.faults().rethrowUnlessOwn(e);
            fail(e);
        }
    }

    /** Drops the part, and keeps its state for a successor. */
    final void park(SavedPart state) {
        Object lineage = fitted().orElseThrow().lineage();
        fit(null);
        parked = new Parked(state, lineage, circuit.now());
    }

    final void fail(Throwable fault) {
        if (!failed) {
            failed = true;
            circuit.faults().unplug(name, fault);
        }
    }

    /** Throws {@link BadInputException} if the part cannot do it. */
    final Optional<SavedPart> save() {
        Part part = part();
        return part == null || spec == null || failed
                ? Optional.empty()
                : Optional.of(new SavedPart(spec.model().name(), spec.settings(), PartStates.save(name, part)));
    }

    /** Throws {@link BadInputException} if the part cannot do it. */
    final void load(SavedPart saved) {
        Part part = part();
        if (part == null || failed) {
            throw new BadInputException(name + " has failed");
        }
        PartStates.load(name, part, saved.state());
    }
}

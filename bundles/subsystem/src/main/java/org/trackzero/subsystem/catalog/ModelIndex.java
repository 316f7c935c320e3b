package org.trackzero.subsystem.catalog;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.UnknownModelException;
import org.trackzero.subsystem.text.Names;

/** The catalog's models at one moment, and the removed models whose grace period has not ended. Immutable. */
public final class ModelIndex {
    public static final ModelIndex EMPTY = new ModelIndex(List.of(), Map.of(), 0, List::of);

    /**
     * One name of a kind that can be swapped.
     *
     * @param lineage the same object for models that have replaced one another with no gap longer than the grace
     *     period, so that each may load the state of its predecessor
     * @param model null after its removal
     * @param graceEnd the {@link System#nanoTime} at which machines stop waiting for it
     */
    public record Entry(
            ModelKind kind, Object lineage, @Nullable Model model, long graceEnd) {
        /** The remaining grace period in nanoseconds; 0 if the model is present. */
        public long graceLeft() {
            return model == null ? Math.max(0, graceEnd - System.nanoTime()) : 0;
        }

        Entry markRemoved(long graceNanos) {
            return new Entry(kind, lineage, null, System.nanoTime() + graceNanos);
        }
    }

    /** In ascending order of precedence. */
    private final List<Model> models;

    private final Map<String, Entry> byId;
    private final long removals;
    private final Supplier<List<String>> absences;

    private ModelIndex(List<Model> models, Map<String, Entry> byId, long removals, Supplier<List<String>> absences) {
        this.models = models;
        this.byId = byId;
        this.removals = removals;
        this.absences = absences;
    }

    /**
     * Returns the index of {@code present}, which is in ascending order of precedence. Other models get a grace period.
     */
    public ModelIndex with(List<Model> present, long graceNanos) {
        Map<String, Entry> next = new HashMap<>();
        byId.forEach((id, old) -> {
            if (old.model() != null || old.graceLeft() > 0) {
                next.put(id, old.model() == null ? old : old.markRemoved(graceNanos));
            }
        });
        Set<Model> retained = Collections.newSetFromMap(new IdentityHashMap<>());
        retained.addAll(present);
        for (Model model : present) {
            for (ModelKind kind : getSwappableKinds(model)) {
                next.compute(
                        kind.id(model.name()),
                        (id, old) -> new Entry(kind, old == null ? new Object() : old.lineage(), model, 0));
            }
        }
        boolean anyRemoved = models.stream()
                .anyMatch(old ->
                        !retained.contains(old) && !getSwappableKinds(old).isEmpty());
        return new ModelIndex(present, next, removals + (anyRemoved ? 1 : 0), absences);
    }

    /** This index, plus private models that hide those of the same names and are never updated. */
    public ModelIndex withOverrides(List<Model> overrides) {
        Map<String, Entry> next = new HashMap<>(byId);
        for (Model model : overrides) {
            getSwappableKinds(model).forEach(kind -> next.put(kind.id(model.name()), new Entry(kind, model, model, 0)));
        }
        List<Model> all = new ArrayList<>(models);
        all.addAll(overrides);
        return new ModelIndex(all, next, removals, absences);
    }

    /** The same index, which appends {@code reasons} to the message for an unknown model. */
    public ModelIndex explainingAbsences(Supplier<List<String>> reasons) {
        return new ModelIndex(models, byId, removals, reasons);
    }

    private static List<ModelKind> getSwappableKinds(Model model) {
        List<ModelKind> kinds = new ArrayList<>(1);
        for (ModelKind kind : ModelKind.values()) {
            if (kind.isSwappable() && kind.type().isInstance(model)) {
                kinds.add(kind);
            }
        }
        return kinds;
    }

    /** The IDs of the models removed since {@code earlier}, for {@link #givingUpOn}. */
    public Set<String> goneSince(ModelIndex earlier) {
        return earlier.byId.keySet().stream()
                .filter(id -> earlier.isPresent(id) && !isPresent(id))
                .collect(Collectors.toSet());
    }

    /** Ends the grace period of the models in {@code ids} that are still absent. */
    public ModelIndex givingUpOn(Set<String> ids) {
        Map<String, Entry> next = new HashMap<>(byId);
        ids.stream().filter(id -> !isPresent(id)).forEach(next::remove);
        return new ModelIndex(models, next, removals, absences);
    }

    private boolean isPresent(String id) {
        Entry entry = byId.get(id);
        return entry != null && entry.model() != null;
    }

    public Optional<Entry> findEntry(ModelKind kind, String name) {
        return Optional.ofNullable(byId.get(kind.id(name)));
    }

    /** The longest remaining grace period of any model of {@code kind}, in nanoseconds. */
    public long graceLeft(ModelKind kind) {
        return byId.values().stream()
                .filter(entry -> entry.kind() == kind)
                .mapToLong(Entry::graceLeft)
                .reduce(0, Math::max);
    }

    /** The number of changes so far that removed a model. */
    public long removals() {
        return removals;
    }

    /** The models of one type that are present and not hidden, in the order of their names. */
    public <T extends Model> List<T> models(Class<T> type) {
        return List.copyOf(indexByName(type).values());
    }

    public <T extends Model> Optional<T> find(Class<T> type, String name) {
        return Optional.ofNullable(indexByName(type).get(name));
    }

    /** Throws {@link UnknownModelException}, with the nearest name and all that exist, if there is none. */
    public <T extends Model> T require(Class<T> type, String noun, String name) {
        return find(type, name)
                .orElseThrow(() -> new UnknownModelException(
                        Names.unknown(noun, name, indexByName(type).keySet())
                                + absences.get().stream().map(". "::concat).collect(Collectors.joining())));
    }

    private <T extends Model> Map<String, T> indexByName(Class<T> type) {
        Map<String, T> found = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Model model : models) {
            if (type.isInstance(model)) {
                found.put(model.name(), type.cast(model));
            }
        }
        return found;
    }
}

package org.trackzero.subsystem.catalog;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.api.text.PlainText;
import org.trackzero.subsystem.text.Names;

/**
 * The providers in a catalog. Of two models with one name, the one with the higher ranking takes precedence, or else
 * the newer.
 */
final class Providers {
    private record Entry(ModelProvider provider, List<Model> models, int ranking, String origin) {}

    /** Oldest first. */
    private final List<Entry> entries = new ArrayList<>();

    private Set<String> reported = Set.of();

    /**
     * A provider's models.
     *
     * @throws BadInputException if the accessor of a model returns null or throws
     */
    static List<Model> getCheckedModels(ModelProvider provider) {
        List<Model> models = List.copyOf(provider.models());
        models.forEach(Declarations::check);
        return models;
    }

    void add(ModelProvider provider, List<Model> models, int ranking, String origin) {
        entries.add(new Entry(provider, models, ranking, origin));
    }

    @SuppressWarnings("ReferenceEquality")
    void remove(ModelProvider provider) {
        entries.removeIf(entry -> entry.provider() == provider);
    }

    @SuppressWarnings("ReferenceEquality")
    void rerank(ModelProvider provider, int ranking) {
        entries.replaceAll(entry ->
                entry.provider() == provider ? new Entry(provider, entry.models(), ranking, entry.origin()) : entry);
    }

    /** Every model, in ascending order of precedence. */
    List<Model> models() {
        return sortByRanking().stream()
                .flatMap(entry -> entry.models().stream())
                .toList();
    }

    private List<Entry> sortByRanking() {
        return entries.stream().sorted(Comparator.comparingInt(Entry::ranking)).toList();
    }

    /** One message for each provider whose models have become hidden since the last call. */
    List<String> takeConflictMessages() {
        Map<String, Entry> visibleEntries = new HashMap<>();
        Map<String, List<String>> hidden = new LinkedHashMap<>();
        List<Entry> ranked = sortByRanking();
        for (int index = ranked.size() - 1; index >= 0; index--) {
            Entry entry = ranked.get(index);
            for (ModelKind kind : ModelKind.values()) {
                for (Model model : entry.models()) {
                    Entry visibleEntry = kind.type().isInstance(model)
                            ? visibleEntries.putIfAbsent(kind.id(model.name()), entry)
                            : null;
                    if (visibleEntry != null) {
                        hidden.computeIfAbsent(describeConflict(entry, visibleEntry), _ -> new ArrayList<>())
                                .add(kind.noun() + " " + Names.quote(model.name()));
                    }
                }
            }
        }
        Set<String> before = reported;
        reported = new LinkedHashSet<>();
        hidden.forEach((conflict, names) -> reported.add(PlainText.of(conflict + ": " + String.join(", ", names))));
        return reported.stream().filter(message -> !before.contains(message)).toList();
    }

    private static String describeConflict(Entry hiddenEntry, Entry visibleEntry) {
        return visibleEntry.origin()
                + (visibleEntry.ranking() > hiddenEntry.ranking() ? " ranks higher than " : " was registered after ")
                + hiddenEntry.origin() + ", and hides its model of the same name";
    }
}

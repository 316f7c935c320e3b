package org.trackzero.api.image;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How well an image fits one format, and why. Immutable; any thread may use it.
 *
 * <pre>{@code
 * return Evidence.NONE
 *         .and(image.has(0, "SINCLAIR"), Clue.SIGNATURE, "it begins with SINCLAIR")
 *         .and(image.extension().equals("scl"), Clue.EXTENSION, "it is named .scl");
 * }</pre>
 */
public final class Evidence {
    /**
     * A kind of evidence for a format, in ascending order of score. One criterion outranks all the lower ones together.
     */
    public enum Clue {
        /** The file has the size of a whole disk. */
        SIZE,
        /** The contents are valid for the format, but could also be valid for another. */
        LIKENESS,
        /** The file has one of the format's extensions. */
        EXTENSION,
        /** A catalogue, boot sector or table is at its expected offset, and is consistent with the file. */
        STRUCTURE,
        /** The file has a signature, or a header that is very unlikely to occur in another format. */
        SIGNATURE
    }

    /** No criterion is met. */
    public static final Evidence NONE = new Evidence(Map.of(), Optional.empty());

    /** Orders evidence by ascending score. */
    public static final Comparator<Evidence> BY_WEIGHT = Comparator.comparingInt(Evidence::weight);

    private final Map<Clue, String> reasonsByCriterion;
    private final Optional<String> warning;

    private Evidence(Map<Clue, String> reasonsByCriterion, Optional<String> warning) {
        this.reasonsByCriterion = reasonsByCriterion;
        this.warning = warning;
    }

    /**
     * Returns this evidence, with {@code criterion} added if {@code found} is true.
     *
     * @param reason a clause for the user, such as "it has a DFS catalogue"
     */
    public Evidence and(boolean found, Clue criterion, String reason) {
        if (!found) {
            return this;
        }
        Map<Clue, String> more = new EnumMap<>(Clue.class);
        more.putAll(reasonsByCriterion);
        more.putIfAbsent(criterion, reason);
        return new Evidence(more, warning);
    }

    /**
     * Returns this evidence with a reason against the format. If the format is selected anyway, {@code against} is
     * shown as a warning. If no format meets any criterion, it is shown as the reason for rejecting the image.
     */
    public Evidence but(String against) {
        return new Evidence(reasonsByCriterion, Optional.of(against));
    }

    /** Returns whether {@code criterion} is met. */
    public boolean has(Clue criterion) {
        return reasonsByCriterion.containsKey(criterion);
    }

    /** Returns whether no criterion is met. */
    public boolean isEmpty() {
        return reasonsByCriterion.isEmpty();
    }

    /** Returns the reason for each criterion that is met, in descending order of score. */
    public List<String> reasons() {
        return reasonsByCriterion.entrySet().stream()
                .sorted(Map.Entry.<Clue, String>comparingByKey().reversed())
                .map(Map.Entry::getValue)
                .toList();
    }

    /** Returns the argument of {@link #but}, if it was called. */
    public Optional<String> doubt() {
        return warning;
    }

    private int weight() {
        return reasonsByCriterion.keySet().stream()
                .mapToInt(criterion -> 1 << List.of(Clue.values()).indexOf(criterion))
                .sum();
    }
}

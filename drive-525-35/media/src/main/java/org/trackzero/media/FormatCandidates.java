package org.trackzero.media;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.Evidence.Clue;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.api.part.BadInputException;

/** Each format's evidence for one image, and the selection of the format that reads it. */
final class FormatCandidates {
    /** One format's evidence. */
    record Candidate(ImageFormat format, Evidence evidence) {
        boolean hasContentEvidence() {
            return Stream.of(Clue.SIGNATURE, Clue.STRUCTURE, Clue.LIKENESS).anyMatch(evidence::has);
        }
    }

    private static final Comparator<Candidate> BY_WEIGHT =
            Comparator.comparing(Candidate::evidence, Evidence.BY_WEIGHT);

    private final ImageBytes image;
    private final List<Candidate> candidates;

    FormatCandidates(ImageBytes image, List<Candidate> candidates) {
        this.image = image;
        this.candidates = candidates;
    }

    private boolean isNamedFor(Candidate candidate) {
        return candidate.format.extensions().contains(image.extension());
    }

    /**
     * The candidate with the highest score; empty if no format has any evidence.
     *
     * @throws BadInputException if several have the same score
     */
    Optional<Candidate> best() {
        return bestOf(candidates.stream()
                .filter(candidate -> !candidate.evidence.isEmpty())
                .toList());
    }

    private List<Candidate> listHighestScoring() {
        return candidates.stream()
                .filter(candidate -> candidates.stream().noneMatch(other -> BY_WEIGHT.compare(other, candidate) > 0))
                .toList();
    }

    List<Candidate> listTied() {
        return listHighestScoring().stream().filter(this::isTied).toList();
    }

    /** Whether a claim is among several that weigh the same, and more than the rest. */
    boolean isTied(Candidate candidate) {
        return !candidate.evidence.isEmpty()
                && listHighestScoring().size() > 1
                && listHighestScoring().contains(candidate);
    }

    /**
     * Whether an external preference may select {@code candidate}. It may if the candidate is tied, or if its
     * alternatives match only by size, or by an extension that has a warning and that is also this format's.
     */
    boolean allowPreferenceFor(Candidate candidate) {
        return isTied(candidate)
                || listHighestScoring().stream()
                        .allMatch(alternative -> !alternative.hasContentEvidence()
                                && (!alternative.evidence.has(Clue.EXTENSION)
                                        || (alternative.evidence.doubt().isPresent()
                                                && isNamedFor(candidate)
                                                && !alternative.equals(candidate))));
    }

    /**
     * As {@link #best}, after that format has rejected the image. Only evidence from the contents can then select
     * another.
     */
    Optional<Candidate> insteadOf(Candidate refused) {
        return refused.evidence.has(Clue.SIGNATURE)
                ? Optional.empty()
                : bestOf(candidates.stream()
                        .filter(candidate -> !candidate.equals(refused) && candidate.hasContentEvidence())
                        .toList());
    }

    private Optional<Candidate> bestOf(List<Candidate> alternatives) {
        Optional<Candidate> best = alternatives.stream().max(BY_WEIGHT);
        List<Candidate> tied = alternatives.stream()
                .filter(candidate -> BY_WEIGHT.compare(candidate, best.orElseThrow()) == 0)
                .toList();
        if (tied.size() > 1) {
            throw tie(tied);
        }
        return best;
    }

    private static BadInputException tie(List<Candidate> tied) {
        String names = tied.stream().map(candidate -> candidate.format.name()).collect(Collectors.joining(" or "));
        if (tied.get(0).hasContentEvidence()) {
            String reasons = tied.stream()
                    .map(candidate -> candidate.evidence.reasons().get(0))
                    .distinct()
                    .collect(Collectors.joining(", and "));
            return new BadInputException(
                    "ambiguous format: " + names + " (" + reasons + "); add the format to the name, as in @"
                            + tied.get(0).format.name());
        }
        // None of them may be right, so none is advised.
        return new BadInputException("ambiguous format: " + names + " by its "
                + (tied.get(0).evidence.has(Clue.EXTENSION) ? "name" : "size")
                + ", or an unsupported format; if you know it, add @FORMAT to the name");
    }

    /** Returns whether only the size and a shared or foreign extension support {@code candidate}. */
    boolean isGuess(Candidate candidate) {
        return !candidate.hasContentEvidence()
                && image.shape().isEmpty()
                && (!isNamedFor(candidate) || candidate.evidence.doubt().isPresent() || isTied(candidate));
    }

    /** Returns the first of several claims that are tied on size or name alone. */
    Optional<Candidate> findTiedGuess() {
        return listHighestScoring().stream()
                .filter(candidate -> isTied(candidate) && isGuess(candidate))
                .findFirst();
    }

    /**
     * The reason against the image from a format that has no evidence. A format with the image's extension has
     * priority.
     */
    Optional<String> objection() {
        return candidates.stream()
                .sorted(Comparator.comparing(candidate -> !isNamedFor(candidate)))
                .flatMap(candidate -> candidate.evidence.doubt().stream())
                .findFirst();
    }

    /** The warning for the user if this candidate is selected. */
    Optional<String> warning(Candidate candidate) {
        String readAs = "read as " + candidate.format.name();
        if (isTied(candidate) && !candidate.hasContentEvidence()) {
            return Optional.of(readAs + ", but its contents do not identify a format");
        }
        if (isNamedFor(candidate)) {
            return candidate.evidence.doubt().map(warning -> readAs + ", but " + warning);
        }
        if (!candidate.hasContentEvidence() && candidate.evidence.has(Clue.SIZE)) {
            return Optional.of(
                    readAs + " only because of its size, " + image.size() + " bytes, which other formats have too");
        }
        return Optional.of(readAs + " because of its contents, although its extension differs: "
                + candidate.evidence.reasons().get(0)
                + candidate.evidence.doubt().map(warning -> ", but " + warning).orElse(""));
    }
}

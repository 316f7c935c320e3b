package org.trackzero.media;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.Evidence.Clue;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.PartFailedException;
import org.trackzero.media.FormatCandidates.Candidate;

/**
 * The formats that were present at one moment, and the choice among them.
 *
 * @param preferred the names of those that settle a tie
 * @param guessesOnTie whether a tie on size or name alone is read as a guess; otherwise it is refused
 */
record FormatSet(List<ImageFormat> all, List<String> preferred, boolean guessesOnTie) {
    FormatSet(List<ImageFormat> all, List<String> preferred) {
        this(all, preferred, false);
    }

    FormatSet(List<ImageFormat> all) {
        this(all, List.of());
    }

    boolean isImageName(String name) {
        return !withExtension(ImageBytes.extensionOf(name)).isEmpty();
    }

    /** First the default format of an extension, and then the others by name. */
    List<ImageFormat> withExtension(String extension) {
        return all.stream()
                .filter(format -> format.extensions().contains(extension))
                .sorted(Comparator.<ImageFormat>comparingInt(
                                format -> format.extensions().indexOf(extension))
                        .thenComparing(ImageFormat::name))
                .toList();
    }

    /** The formats that a selector denotes: the one of that name, or else those with that extension. */
    List<ImageFormat> chosen(String word) {
        List<ImageFormat> named = all.stream()
                .filter(format -> format.name().equals(word))
                .limit(1)
                .toList();
        if (named.isEmpty() && withExtension(word).isEmpty()) {
            throw new BadInputException("unknown format '" + word + "', expected one of "
                    + all.stream().map(ImageFormat::name).distinct().collect(Collectors.joining(", ")));
        }
        return named.isEmpty() ? withExtension(word) : named;
    }

    ImageFormat named(String name) {
        return all.stream()
                .filter(format -> format.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new BadInputException("the " + name + " format is no longer installed"));
    }

    /**
     * An image as one format read it.
     *
     * @param candidates if the format is a guess, the names of all formats that fit as well; otherwise empty
     */
    record Reading(ImageFormat format, ImageContents contents, List<String> candidates) {
        static Reading by(ImageFormat format, ImageBytes image) {
            return new Reading(format, use(format, () -> format.read(image)), List.of());
        }
    }

    /** Reads an image in the format that the user has named. */
    Reading readAs(String word, ImageBytes image) {
        return Reading.by(
                chosen(word).stream()
                        .max(Comparator.comparing(format -> evidence(format, image, fault -> {}), Evidence.BY_WEIGHT))
                        .orElseThrow(),
                image);
    }

    /**
     * Reads an image in the format with the highest score. Any warning about that selection precedes the format's own
     * warnings. A format that throws is skipped, and reported to {@code faults}.
     */
    Reading read(ImageBytes image, Consumer<String> faults) {
        // While a bundle is replaced, two formats may briefly have one name.
        Map<String, Candidate> byName = new TreeMap<>();
        all.forEach(format ->
                byName.computeIfAbsent(format.name(), name -> new Candidate(format, evidence(format, image, faults))));
        FormatCandidates ranking = new FormatCandidates(image, List.copyOf(byName.values()));
        Optional<Reading> boardDefault = preferred.stream()
                .flatMap(name -> Optional.ofNullable(byName.get(name)).stream())
                .filter(candidate -> ranking.allowPreferenceFor(candidate)
                        && (ranking.isTied(candidate) || fitsBySize(candidate.format(), image)))
                .findFirst()
                .map(candidate -> follow(
                        candidate,
                        Optional.of("read as " + candidate.format().name()
                                + ", the default format of this board; its contents do not identify a format"),
                        List.of(),
                        image));
        if (boardDefault.isPresent()) {
            return boardDefault.get();
        }
        Candidate best = ranking.findTiedGuess()
                .filter(_ -> guessesOnTie)
                .or(ranking::best)
                .orElseThrow(() -> new BadInputException("not a disk image in any installed format"
                        + ranking.objection().map(why -> ": " + why).orElse("; 'trackzero list' shows the formats")));
        try {
            return follow(best, ranking, image);
        } catch (BadInputException refusal) {
            return follow(ranking.insteadOf(best).orElseThrow(() -> refusal), ranking, image);
        }
    }

    /** A format need not match by size under a shared extension, so it is queried with its own extension. */
    private static boolean fitsBySize(ImageFormat format, ImageBytes image) {
        ImageBytes renamed = ImageBytes.wrap("." + format.extensions().get(0), image.toArray());
        return evidence(format, renamed, fault -> {}).has(Clue.SIZE);
    }

    private Reading follow(Candidate candidate, FormatCandidates ranking, ImageBytes image) {
        if (!ranking.isGuess(candidate)) {
            return follow(candidate, ranking.warning(candidate), List.of(), image);
        }
        // A format whose images always have a catalogue or label does not claim a size without it.
        List<String> candidates = Stream.concat(
                        Stream.concat(Stream.of(candidate), ranking.listTied().stream())
                                .map(Candidate::format),
                        withExtension(image.extension()).stream().filter(format -> fitsBySize(format, image)))
                .map(ImageFormat::name)
                .distinct()
                .toList();
        return follow(
                candidate,
                ranking.warning(candidate)
                        .map(warning ->
                                warning + ". This is a guess; the candidates are " + String.join(", ", candidates)),
                candidates,
                image);
    }

    private static Reading follow(
            Candidate candidate, Optional<String> warning, List<String> candidates, ImageBytes image) {
        ImageContents read = Reading.by(candidate.format(), image).contents;
        List<String> warnings =
                Stream.concat(warning.stream(), read.doubts().stream()).toList();
        return new Reading(
                candidate.format(),
                new ImageContents(
                        read.disk(),
                        read.sectorsHeld(),
                        warnings,
                        read.damage(),
                        read.missing(),
                        read.isGuess() || !candidates.isEmpty(),
                        read.metadata()),
                candidates);
    }

    private static Evidence evidence(ImageFormat format, ImageBytes image, Consumer<String> faults) {
        try {
            return use(format, () -> Objects.requireNonNull(format.evidence(image), "evidence() returned null"));
        } catch (BadInputException e) {
            faults.accept(IoErrorMessages.cause(e));
            return Evidence.NONE;
        }
    }

    /** A format may be third-party code. Any exception from it becomes an error that names the format. */
    static <T> T use(ImageFormat format, Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException e) {
            throw e;
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw new PartFailedException(
                    "image format '" + format.name() + "' failed: " + IoErrorMessages.cause(e), e);
        }
    }
}

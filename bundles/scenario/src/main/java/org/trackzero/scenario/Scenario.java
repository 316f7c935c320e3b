package org.trackzero.scenario;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.trackzero.api.part.BadInputException;
import org.trackzero.machine.Machine;
import org.trackzero.media.FileErrors;
import org.trackzero.media.text.TextFile;
import org.trackzero.scenario.commands.BundleChange;
import org.trackzero.scenario.commands.ExpectedFailure;
import org.trackzero.scenario.commands.Parser;
import org.trackzero.scenario.stage.LineFailure;
import org.trackzero.scenario.stage.Step;
import org.trackzero.scenario.syntax.ScenarioText;

/**
 * A scenario that has been read and is well formed. It is immutable, and any number of machines may run it
 * concurrently.
 */
public final class Scenario {
    /** A scenario of more bytes is refused. */
    public static final int MAX_BYTES = ScenarioText.MAX_BYTES;

    /** A scenario of more lines is refused. */
    public static final int MAX_LINES = ScenarioText.MAX_LINES;

    private final String origin;
    private final List<Step> steps;
    private final Set<String> used;

    private final List<ExpectedFailure> expectedFailures;

    private Scenario(String origin, List<Step> steps, Parser parser) {
        this.origin = origin;
        this.steps = steps;
        used = parser.used();
        expectedFailures = parser.getExpectedFailures();
    }

    /**
     * Reads a UTF-8 file. Its paths are relative to its own directory.
     *
     * @throws ScenarioException if it cannot be read, it is too large or a line is invalid
     */
    public static Scenario read(Path file) {
        String origin = file.toString();
        if (Files.notExists(file) || Files.isDirectory(file)) {
            String why = Files.notExists(file) ? "no such file" : "is a directory, not a file";
            throw ScenarioException.unreadable(origin, new BadInputException(file + ": " + why));
        }
        try (InputStream in = Files.newInputStream(file)) {
            return read(in, origin, file.resolveSibling(""));
        } catch (IOException e) {
            throw ScenarioException.unreadable(origin, FileErrors.refusal(origin, e));
        }
    }

    /**
     * As {@link #read(Path)}, from a stream, which it leaves open.
     *
     * @param origin names the text in messages
     * @param directory what its paths are relative to
     */
    public static Scenario read(InputStream in, String origin, Path directory) {
        try {
            return parse(ScenarioText.lines(origin, in), origin, directory);
        } catch (IOException e) {
            throw ScenarioException.unreadable(origin, FileErrors.refusal(origin + ": cannot be read", e));
        } catch (BadInputException e) {
            throw ScenarioException.unreadable(origin, e);
        }
    }

    /**
     * Reads one line or many.
     *
     * @param origin names the text in messages; if it is empty, as for a console, they give no location
     * @param directory the base directory of its relative paths
     * @throws ScenarioException if it is too large or a line is invalid
     */
    public static Scenario parse(String text, String origin, Path directory) {
        return parse(text.lines().limit(MAX_LINES + 1L).toList(), origin, directory);
    }

    /** As {@link #parse(String, String, Path)}, for the lines that {@link TextFile} gives. */
    public static Scenario parse(List<String> lines, String origin, Path directory) {
        try {
            ScenarioText.requireWithinLimits(origin, lines);
        } catch (BadInputException e) {
            throw ScenarioException.unreadable(origin, e);
        }
        Parser parser = new Parser(origin, directory);
        try {
            return new Scenario(origin, parser.parse(lines), parser);
        } catch (LineFailure e) {
            throw ScenarioException.of(e, false);
        }
    }

    /** The name that messages give this scenario. */
    public String origin() {
        return origin;
    }

    /** Whether it has a {@code bundle} command, which every machine in the same framework would feel. */
    public boolean changesBundles() {
        return used.contains("bundle");
    }

    /**
     * Runs it if all its commands are {@code bundle}, and returns whether it did. A user can thus restart the host
     * bundle of a machine that stopped when that bundle did.
     *
     * @throws BadInputException if a change cannot be made
     */
    public boolean playWithoutMachine(Surroundings surroundings) {
        boolean possible = steps.stream().allMatch(step -> step.action() instanceof BundleChange);
        if (possible) {
            steps.forEach(step -> ((BundleChange) step.action()).makeIn(new SurroundingsEnvironment(surroundings)));
        }
        return possible;
    }

    /**
     * The setting, such as {@code drive.0=teac-fd55a}, for which an {@code xfail} line says that this scenario must fail on
     * a machine. Call it before the scenario runs.
     *
     * @throws BadInputException if an {@code xfail} line names a setting that no model has
     */
    public Optional<String> findExpectedFailure(Machine machine) {
        return machine.call(() -> expectedFailures.stream()
                .filter(marker -> marker.matches(machine))
                .findFirst()
                .map(marker -> marker.key() + "=" + machine.value(marker.key())));
    }

    List<Step> steps() {
        return steps;
    }
}

package org.trackzero.matrix;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.text.PlainText;

/** What came of a whole run. */
public final class Results {
    private static final int MAX_PRINTED_LINES = 10;
    private static final int MAX_PRINTED_WIDTH = 200;

    private final List<Outcome> outcomes;
    private final Shard shard;

    Results(List<Outcome> outcomes, Shard shard) {
        this.outcomes = outcomes;
        this.shard = shard;
    }

    /** The grid, the reasons for skips, each problem and the totals. It holds no real time, so two runs give the same. */
    public List<String> report(List<String> machines, Rerun rerun) {
        List<String> lines = new ArrayList<>();
        if (!outcomes.isEmpty()) {
            lines.addAll(Grid.lines(outcomes, machines));
            lines.add("");
        }
        List<String> skips = skips();
        lines.addAll(skips);
        lines.addAll(skips.isEmpty() ? List.of() : List.of(""));
        List<String> expectedFailures = describeExpectedFailures();
        lines.addAll(expectedFailures);
        lines.addAll(expectedFailures.isEmpty() ? List.of() : List.of(""));
        // An invalid line is the same on every machine, so it is reported once.
        Set<String> wrongInputs = new HashSet<>();
        for (Outcome outcome : problems()) {
            if (outcome.verdict() == Verdict.BAD_INPUT && !wrongInputs.add(outcome.message())) {
                continue;
            }
            lines.add(outcome.verdict().mark + " " + outcome.trial().name());
            explanation(outcome, rerun).forEach(line -> lines.add("  " + line));
            lines.add("");
        }
        lines.add(totals());
        return lines.stream().map(PlainText::of).toList();
    }

    private String totals() {
        long expected = Outcome.count(outcomes, Verdict.EXPECTED_FAILURE);
        long errors = Outcome.count(outcomes, Verdict.CRASHED, Verdict.BAD_INPUT);
        return Outcome.count(outcomes, Verdict.PASSED) + " passed, "
                + Outcome.count(outcomes, Verdict.FAILED, Verdict.UNEXPECTED_PASS) + " failed, "
                + (expected == 0 ? "" : expected + " failed as expected, ")
                + (errors == 0 ? "" : errors + (errors == 1 ? " error, " : " errors, "))
                + Outcome.count(outcomes, Verdict.SKIPPED) + " skipped";
    }

    /** One line for each, with its first cause, so that one which fails for a new reason can be noticed. */
    private List<String> describeExpectedFailures() {
        return outcomes.stream()
                .filter(outcome -> outcome.verdict() == Verdict.EXPECTED_FAILURE)
                .map(outcome -> "xfail " + outcome.trial().name() + ": " + outcome.getFirstReason())
                .toList();
    }

    /** One line for each scenario and reason. */
    private List<String> skips() {
        Map<List<String>, Set<String>> machines = new LinkedHashMap<>();
        for (Outcome outcome : outcomes) {
            if (outcome.verdict() == Verdict.SKIPPED) {
                machines.computeIfAbsent(
                                List.of(outcome.trial().scenario().toString(), outcome.message()),
                                _ -> new LinkedHashSet<>())
                        .add(outcome.trial().setup().machine());
            }
        }
        return machines.entrySet().stream()
                .map(skip -> "skipped " + skip.getKey().get(0) + " on " + String.join(", ", skip.getValue()) + ": "
                        + skip.getKey().get(1))
                .toList();
    }

    static List<String> explanation(Outcome problem, Rerun rerun) {
        List<String> lines = new ArrayList<>(linesOf(problem));
        lines.addAll(problem.context());
        problem.printed().stream()
                .skip(Math.max(0, problem.printed().size() - MAX_PRINTED_LINES))
                .map(line -> line.length() > MAX_PRINTED_WIDTH ? line.substring(0, MAX_PRINTED_WIDTH) + "..." : line)
                .forEach(line -> lines.add("printed: " + line));
        lines.add("rerun: " + rerun.command(problem.trial()));
        return lines;
    }

    /** A message that shows the screen has its rows. */
    private static List<String> linesOf(Outcome problem) {
        return List.of(problem.message().split("\n", -1));
    }

    private List<Outcome> problems() {
        return outcomes.stream()
                .filter(outcome -> outcome.verdict().isProblem())
                .toList();
    }

    /** The machines' warnings, without duplicates. */
    public List<String> warnings() {
        return outcomes.stream()
                .flatMap(outcome -> outcome.warnings().stream())
                .distinct()
                .map(PlainText::of)
                .toList();
    }

    /** The one message that says why the run failed, or tested nothing. */
    public Optional<String> getErrorMessage() {
        if (outcomes.isEmpty()) {
            return Optional.of("shard " + shard + " is empty: there are fewer combinations than shards");
        }
        if (allSkipped()) {
            return Optional.of(PlainText.of("every scenario" + (shard.isWhole() ? "" : " of shard " + shard)
                    + " was skipped, so nothing was tested; the first: "
                    + outcomes.get(0).message()));
        }
        List<Outcome> problems = problems();
        return problems.stream()
                .max(Comparator.comparingInt(problem -> problem.verdict().exitCode))
                .map(worst ->
                        PlainText.of(worst.verdict() == Verdict.FAILED ? describeLocation(worst) : worst.headline())
                                + (problems.size() > 1 ? " (and " + (problems.size() - 1) + " more)" : ""));
    }

    /** The report has the failure itself, so this only gives its location. */
    private static String describeLocation(Outcome failure) {
        String file = failure.trial().scenario().toString();
        String rest = failure.message().startsWith(file) ? failure.message().substring(file.length()) : "";
        return file + rest.replaceFirst("(?s)^(:[0-9]+)?.*", "$1") + ": failed on "
                + failure.trial().setup().name();
    }

    private boolean allSkipped() {
        return Outcome.count(outcomes, Verdict.SKIPPED) == outcomes.size();
    }

    /** A whole run that tests nothing is a usage error. A shard may just have been assigned only skipped trials. */
    public int exitCode() {
        return allSkipped() && shard.isWhole()
                ? Verdict.BAD_INPUT.exitCode
                : outcomes.stream()
                        .mapToInt(outcome -> outcome.verdict().exitCode)
                        .max()
                        .orElse(0);
    }

    /** Throws {@link BadInputException} if the file cannot be written. */
    public void writeHtml(Path file, List<String> machines, Rerun rerun) {
        HtmlReport page = new HtmlReport("Trackzero test", totals());
        page.grid(outcomes, machines);
        page.addTrials(outcomes, rerun);
        ReportFiles.write(file, page.text());
    }

    /** Throws {@link BadInputException} if the file cannot be written. */
    public void writeJUnit(Path file, Rerun rerun) {
        JUnitXml.write(file, outcomes, rerun);
    }
}

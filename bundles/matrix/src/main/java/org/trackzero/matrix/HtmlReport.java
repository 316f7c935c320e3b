package org.trackzero.matrix;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trackzero.scenario.FailureCause;

/** One page that needs no network: its style and pictures are inside it, and it has no scripts. */
final class HtmlReport {
    private final Markup page = new Markup();
    private final Charts charts = new Charts(page);
    private final IdentityHashMap<Outcome, Integer> anchors = new IdentityHashMap<>();

    HtmlReport(String title, String summary) {
        page.add("<!DOCTYPE html>\n<html lang='en'>\n<meta charset='utf-8'>\n");
        page.add("<meta name='viewport' content='width=device-width'>\n<title>{}</title>\n", title);
        page.add("<style>\n" + style() + "</style>\n<h1>{}</h1>\n<p>{}</p>\n", title, summary);
    }

    private static String style() {
        try (InputStream css = Objects.requireNonNull(HtmlReport.class.getResourceAsStream("report.css"))) {
            return new String(css.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String seconds(long nanos) {
        return String.format(Locale.ROOT, "%.3f s", nanos / 1e9);
    }

    private int anchor(Outcome outcome) {
        return anchors.computeIfAbsent(outcome, _ -> anchors.size() + 1);
    }

    private static boolean hasSection(Outcome outcome) {
        return outcome.verdict().isProblem()
                || outcome.verdict() == Verdict.EXPECTED_FAILURE
                || !outcome.observed().commands().isEmpty();
    }

    void grid(List<Outcome> outcomes, List<String> machines) {
        if (outcomes.isEmpty()) {
            return;
        }
        List<String> heading = Grid.heading(outcomes, machines);
        List<String> labels = shortenMachineNames(machines);
        page.add("<div class='wide'><table class='grid'>\n<thead><tr>");
        heading.subList(0, heading.size() - machines.size()).forEach(name -> page.add("<th>{}</th>", name));
        IntStream.range(0, machines.size())
                .forEach(index -> page.add("<th title='{}'>{}</th>", machines.get(index), labels.get(index)));
        page.add("</tr></thead>\n");
        Grid.cells(outcomes).forEach((rowLabels, row) -> {
            page.add("<tr>");
            rowLabels.forEach(name -> page.add("<th>{}</th>", name));
            for (int index = 0; index < machines.size(); index++) {
                page.add("<td data-machine='{}'", labels.get(index));
                Optional.ofNullable(row.get(machines.get(index)))
                        .ifPresentOrElse(this::cell, () -> page.add(">-</td>"));
            }
            page.add("</tr>\n");
        });
        page.add("</table></div>\n");
    }

    /** Drops the directory and extension of machine files, unless two names would then be equal. */
    private static List<String> shortenMachineNames(List<String> machines) {
        List<String> names = machines.stream()
                .map(name -> name.replaceAll("(?is)^.*[/\\\\]|\\.cfg$", ""))
                .toList();
        return Set.copyOf(names).size() == machines.size() ? names : machines;
    }

    private void cell(Outcome outcome) {
        page.add(" title='{}'>", outcome.headline());
        if (hasSection(outcome)) {
            page.add(
                    "<a href='#t{}'><b class='{}'>{}</b></a>",
                    anchor(outcome),
                    colour(outcome),
                    outcome.verdict().mark);
        } else {
            page.add("<b class='{}'>{}</b>", colour(outcome), outcome.verdict().mark);
        }
        if (outcome.observed().nanos() > 0) {
            page.add("<small>{}</small>", seconds(outcome.observed().nanos()));
        }
        if (outcome.observed().retries() > 0) {
            page.add("<small>{}</small>", describeRetries(outcome.observed()));
        }
        page.add("</td>");
    }

    private static String colour(Outcome outcome) {
        return outcome.verdict().isProblem() ? "fail" : outcome.verdict() == Verdict.PASSED ? "ok" : "skip";
    }

    private static String figures(Observed observed) {
        return seconds(observed.nanos()) + ", " + describeRetries(observed);
    }

    private static String describeRetries(Observed observed) {
        return observed.retries() + (observed.retries() == 1 ? " retry" : " retries");
    }

    void margins(List<Margin> margins) {
        page.add("<table class='margins'>\n");
        for (Margin margin : margins) {
            page.add("<tr><th>{}</th><td>", margin.scale().key());
            charts.bar(margin);
            page.add("</td><td>{}", margin.verdict());
            for (Margin.Failure failure : margin.outside()) {
                page.add(
                        "<br><small><a href='#t{}'>what happens at {}</a></small>",
                        anchor(failure.outcome()),
                        margin.scale().formatValue(failure.value()));
            }
            margin.describeOtherRanges().forEach(line -> page.add("<br><small>{}</small>", line));
            page.add("</td></tr>\n");
        }
        page.add("</table>\n");
    }

    void addModels(String summary, Map<String, Outcome> failingModels) {
        page.add("<h2>Real drive models</h2>\n<p>{}</p>\n<ul>\n", summary);
        failingModels.forEach((name, outcome) -> page.add(
                "<li><a href='#t{}'><b>{}</b></a>: {}</li>\n", anchor(outcome), name, outcome.getFirstReason()));
        page.add("</ul>\n");
    }

    /** Adds the details of the trials that have any, grouped by the category of their first cause, with problems first. */
    void addTrials(List<Outcome> outcomes, Rerun rerun) {
        Map<String, List<Outcome>> groups = outcomes.stream()
                .filter(outcome -> hasSection(outcome) || anchors.containsKey(outcome))
                .sorted(Comparator.<Outcome, Boolean>comparing(
                                outcome -> !outcome.verdict().isProblem())
                        .thenComparing(outcome -> outcome.verdict() == Verdict.PASSED))
                .collect(Collectors.groupingBy(HtmlReport::getGroupTitle, LinkedHashMap::new, Collectors.toList()));
        groups.forEach((title, members) -> {
            page.add("<section>\n<h2>{} <small>({})</small></h2>\n", title, members.size());
            for (int index = 0; index < members.size(); index++) {
                addTrial(
                        members.get(index),
                        rerun,
                        index == 0 && members.get(index).verdict().isProblem());
            }
            page.add("</section>\n");
        });
    }

    private static String getGroupTitle(Outcome outcome) {
        String cause = outcome.observed().causes().stream()
                .findFirst()
                .map(FailureCause::category)
                .orElse("No hardware cause");
        return switch (outcome.verdict()) {
            case FAILED -> cause;
            case EXPECTED_FAILURE -> "Expected failures: " + cause;
            case UNEXPECTED_PASS -> "Unexpected passes";
            case CRASHED, BAD_INPUT -> "Errors";
            case PASSED -> "Passed";
            case SKIPPED -> "Skipped";
        };
    }

    private void addTrial(Outcome outcome, Rerun rerun, boolean expanded) {
        Observed observed = outcome.observed();
        page.add(
                "<details class='trial'{}><summary><b class='{}'>{}</b> {}",
                expanded ? " open" : "",
                colour(outcome),
                outcome.verdict().mark,
                outcome.trial().name());
        page.add(" <small>{}</small></summary>\n<div id='t{}'>\n", figures(observed), anchor(outcome));
        if (outcome.verdict() != Verdict.PASSED) {
            page.add("<p>{}</p>\n", outcome.headline());
            observed.describeCauses().forEach(cause -> page.add("<p class='cause'>{}</p>\n", cause));
        }
        if (!observed.commands().isEmpty()) {
            charts.timeline(observed.commands(), observed.nanos());
        }
        if (outcome.ignoreExpectedFailure().verdict() == Verdict.FAILED) {
            screen(outcome.trial().directory().resolve("failure.png"));
        }
        if (outcome.verdict() != Verdict.PASSED) {
            page.add(
                    "<details><summary>The whole report</summary><pre>{}</pre></details>\n",
                    String.join("\n", Results.explanation(outcome, rerun)));
        }
        page.add("</div></details>\n");
    }

    private void screen(Path png) {
        try {
            if (Files.isRegularFile(png)) {
                page.add(
                        "<img alt='The screen at the failure' src='data:image/png;base64,{}'>\n",
                        Base64.getEncoder().encodeToString(Files.readAllBytes(png)));
            }
        } catch (IOException e) {
            page.add("<p>{} cannot be read.</p>\n", png);
        }
    }

    String text() {
        return page + "</html>\n";
    }
}

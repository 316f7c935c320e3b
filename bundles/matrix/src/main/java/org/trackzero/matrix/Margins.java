package org.trackzero.matrix;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.text.PlainText;

/** What came of a search for margins. */
public final class Margins {
    private final Path scenario;
    private final String machine;
    private final List<Margin> margins;
    /** For a survey: the outcome on each real drive model. */
    private final Optional<List<Outcome>> modelOutcomes;

    Margins(Path scenario, String machine, List<Margin> margins, Optional<List<Outcome>> modelOutcomes) {
        this.scenario = scenario;
        this.machine = machine;
        this.margins = margins;
        this.modelOutcomes = modelOutcomes;
    }

    /** The outcomes of the real drive models that do not pass, by model name. */
    private Map<String, Outcome> getFailingModels() {
        Map<String, Outcome> failing = new TreeMap<>();
        modelOutcomes.orElse(List.of()).stream()
                .filter(outcome -> outcome.verdict() != Verdict.PASSED)
                .forEach(outcome ->
                        outcome.trial().setup().varied().values().forEach(name -> failing.put(name, outcome)));
        return failing;
    }

    private String summarizeModels() {
        int total = modelOutcomes.map(List::size).orElse(0);
        int failing = getFailingModels().size();
        return failing == 0
                ? "the scenario passes on all " + total + " real drive models"
                : "the scenario does not pass on " + failing + " of " + total + " real drive models:";
    }

    /** Each range, with the failures just outside it. */
    public List<String> report() {
        List<String> lines = new ArrayList<>();
        for (Margin margin : margins) {
            lines.add(margin.scale().key() + ": " + margin.verdict());
            for (Margin.Failure failure : margin.outside()) {
                Outcome outcome = failure.outcome();
                lines.add("  at " + margin.scale().formatValue(failure.value()) + ": " + outcome.headline());
                outcome.observed().describeCauses().forEach(cause -> lines.add("    " + cause));
                if (outcome.verdict() == Verdict.FAILED) {
                    lines.add("    output directory: " + outcome.trial().directory());
                }
            }
            margin.describeOtherRanges().forEach(line -> lines.add("  " + line));
        }
        if (modelOutcomes.isPresent()) {
            lines.add("");
            lines.add(summarizeModels());
            getFailingModels().forEach((name, outcome) -> lines.add("  " + name + ": " + outcome.getFirstReason()));
        }
        return lines.stream().map(PlainText::of).toList();
    }

    /** One object for one key. A survey has a list of them, and the models that fall outside. */
    public String json() {
        Gson gson = new GsonBuilder()
                .setPrettyPrinting()
                .serializeNulls()
                .disableHtmlEscaping()
                .create();
        List<Map<String, @Nullable Object>> each =
                margins.stream().map(Margins::fields).toList();
        if (modelOutcomes.isEmpty()) {
            return gson.toJson(each.get(0));
        }
        Map<String, Object> survey = new LinkedHashMap<>();
        survey.put("margins", each);
        Map<String, List<String>> reasons = new TreeMap<>();
        getFailingModels()
                .forEach((name, outcome) -> reasons.put(
                        name,
                        Stream.concat(outcome.observed().describeCauses().stream(), Stream.of(outcome.headline()))
                                .toList()));
        survey.put("outside", reasons);
        return gson.toJson(survey);
    }

    private static Map<String, @Nullable Object> fields(Margin margin) {
        Scale scale = margin.scale();
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("key", scale.key());
        fields.put("low", margin.passes().map(Margin.Range::low).orElse(null));
        fields.put("high", margin.passes().map(Margin.Range::high).orElse(null));
        fields.put("unit", scale.unit());
        fields.put("from", scale.at(0));
        fields.put("to", scale.at(Scale.STEPS));
        fields.put("failures", margin.outside().stream().map(Margins::fields).toList());
        fields.put(
                "nominal",
                margin.nominal()
                        .map(value -> new BigDecimal(value.stripTrailingZeros().toPlainString()))
                        .orElse(null));
        fields.put("samples", margin.sampleCount());
        fields.put("ranges", margin.ranges().stream().map(Margins::fields).toList());
        fields.put("gaps", margin.gaps().stream().map(Margins::fields).toList());
        return fields;
    }

    private static Map<String, Object> fields(Margin.Range range) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("low", range.low());
        fields.put("high", range.high());
        return fields;
    }

    private static Map<String, Object> fields(Margin.Gap gap) {
        Map<String, Object> fields = fields(gap.range());
        fields.putAll(fields(new Margin.Failure(gap.range().low(), gap.outcome())));
        return fields;
    }

    private static Map<String, Object> fields(Margin.Failure failure) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("value", failure.value());
        fields.put("message", failure.outcome().message());
        fields.put("causes", failure.outcome().observed().describeCauses());
        return fields;
    }

    /** Throws {@link BadInputException} if the file cannot be written. */
    public void writeHtml(Path file, Rerun rerun) {
        HtmlReport page = new HtmlReport("Trackzero margins", scenario + " on " + machine);
        page.margins(margins);
        if (modelOutcomes.isPresent()) {
            page.addModels(summarizeModels(), getFailingModels());
        }
        page.addTrials(
                Stream.concat(
                                margins.stream()
                                        .flatMap(margin -> margin.outside().stream())
                                        .map(Margin.Failure::outcome),
                                getFailingModels().values().stream())
                        .toList(),
                rerun);
        ReportFiles.write(file, page.text());
    }

    private Stream<Outcome> hasNoPassingRange() {
        return margins.stream()
                .filter(margin -> margin.passes().isEmpty())
                .map(margin -> margin.outside().get(0).outcome());
    }

    /** Why nothing could be measured, if the scenario is invalid or not for this machine. */
    public Optional<String> refusal() {
        return hasNoPassingRange()
                .filter(outcome -> outcome.verdict() == Verdict.BAD_INPUT || outcome.verdict() == Verdict.SKIPPED)
                .findFirst()
                .map(outcome -> PlainText.of(
                        outcome.verdict() == Verdict.SKIPPED
                                ? scenario + ": is skipped on " + machine + ": " + outcome.headline()
                                : outcome.headline()));
    }

    /** 1 if some key has no value at which the scenario passes. */
    public int exitCode() {
        return hasNoPassingRange().findAny().isPresent() ? Verdict.FAILED.exitCode : 0;
    }
}

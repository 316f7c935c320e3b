package org.trackzero.matrix;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.cable.DriveOptions;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.time.Time;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineSpec;
import org.trackzero.matrix.sampling.RangeSampler;

/** Measures margins by running a scenario at many values of a key, and on each real drive model. */
public final class MarginSearch {
    private static final int MIN_SAMPLES = 32;
    /** When nothing passes, the span is sampled at least this finely. */
    private static final int FALLBACK_SAMPLES = 64;

    // The sample count follows from an estimate of a run's cost, never from a clock, so every search gives the same
    // result.
    private static final double BUDGET_MILLIS = 6_000;
    private static final double SURVEY_BUDGET_MILLIS = 300;
    private static final double START_COST_MILLIS = 3;
    private static final double COST_MILLIS_PER_SECOND = 1;
    private static final double FIRMWARE_COST_MILLIS_PER_SECOND = 20;

    private final Runner runner;
    private final Catalog catalog;
    private final Path scenario;
    private final String machine;
    private final MachineSpec spec;
    private final Path output;
    private OptionalInt requestedSamples = OptionalInt.empty();

    /**
     * Starts nothing yet.
     *
     * @param machine as the user named it
     * @param output holds the directories of the failures that lie just outside
     */
    public MarginSearch(Runner runner, Catalog catalog, Path scenario, String machine, MachineSpec spec, Path output) {
        this.runner = runner;
        this.catalog = catalog;
        this.scenario = scenario;
        this.machine = machine;
        this.spec = spec;
        this.output = output;
    }

    /** Sets into how many even parts each span is divided. Throws {@link BadInputException} if that is out of range. */
    public void setSampleCount(int count) {
        if (count < 1 || count > Scale.STEPS) {
            throw new BadInputException("--samples must be from 1 to " + Scale.STEPS + ", not " + count);
        }
        requestedSamples = OptionalInt.of(count);
    }

    /** Throws {@link BadInputException} if the machine does not take the key. */
    public Margins of(Scale scale) {
        Setup.of(machine, spec, Map.of(scale.key(), scale.formatValue(scale.from())), catalog, false);
        return new Margins(scenario, machine, List.of(measure(scale, BUDGET_MILLIS)), Optional.empty());
    }

    /** The margins of one drive's speed, times and unsteadiness, and the outcome on each real drive model. */
    public Margins survey(int slot) {
        String drive = "drive." + slot;
        DriveModel fitted = spec.get(drive)
                .flatMap(name -> catalog.find(DriveModel.class, name))
                .orElseThrow(() -> new BadInputException(machine + " has no drive " + slot));
        BigDecimal rpm = findNominal(drive + ".rpm")
                .orElse(BigDecimal.valueOf(fitted.rotation().rpm()));
        List<Scale> scales = List.of(
                new Scale(
                        drive + ".rpm",
                        rpm.multiply(new BigDecimal("0.75")).max(BigDecimal.valueOf(100)),
                        rpm.multiply(new BigDecimal("1.25")).min(BigDecimal.valueOf(1_000)),
                        "",
                        false),
                createScale(drive + ".step", 50, "ms"),
                createScale(drive + ".settle", 1_000, "ms"),
                createScale(drive + ".spin-up", 5_000, "ms"),
                createScale(drive + ".wobble", 25, "%"),
                createScale(drive + ".jitter", 2_000, "ns"));
        List<Margin> margins = scales.stream()
                .map(scale -> measure(scale, SURVEY_BUDGET_MILLIS))
                .toList();
        List<Outcome> models =
                runner.inParallel(getRealModels(), model -> run(drive, model.name(), RetentionPolicy.FAILED_TIMELINES));
        return new Margins(scenario, machine, margins, Optional.of(models));
    }

    private static Scale createScale(String key, int max, String unit) {
        return new Scale(key, BigDecimal.ZERO, BigDecimal.valueOf(max), unit, false);
    }

    /** A generic model takes any step rate. */
    private List<DriveModel> getRealModels() {
        return catalog.models(DriveModel.class).stream()
                .filter(model -> model.usualOptions().step().orElse(0) > 0)
                .toList();
    }

    /** A model's own value for a drive's key. */
    private static Optional<BigDecimal> findModelValue(DriveModel model, String key) {
        DriveOptions defaults = model.usualOptions();
        return switch (key.replaceFirst("^drive\\.\\d\\.", "")) {
            case "rpm" -> Optional.of(BigDecimal.valueOf(model.rotation().rpm()));
            case "step" -> Optional.of(BigDecimal.valueOf(defaults.step().orElse(0), 6));
            case "settle" -> Optional.of(BigDecimal.valueOf(defaults.settle().orElse(0), 6));
            case "spin-up" -> Optional.of(BigDecimal.valueOf(defaults.spinUp().orElse(0), 6));
            default -> Optional.empty();
        };
    }

    /** The machine's value for a key, which may be a part's default. */
    private Optional<BigDecimal> findNominal(String key) {
        try (Machine probe = Machine.startWithScratchDisks(spec, catalog, _ -> {})) {
            return Scale.parseNumber(probe.call(() -> probe.value(key)));
        } catch (BadInputException reportedByEveryRun) {
            return Optional.empty();
        }
    }

    private Margin measure(Scale scale, double budgetMillis) {
        Map<BigDecimal, Outcome> outcomes = new ConcurrentHashMap<>();
        IntFunction<Outcome> outcomeAt = step -> {
            Outcome known = outcomes.get(scale.at(step));
            Outcome outcome = known != null
                    ? known
                    : run(scale.key(), scale.formatValue(scale.at(step)), RetentionPolicy.NOTHING);
            outcomes.put(scale.at(step), outcome);
            return outcome;
        };
        RangeSampler sampler = new RangeSampler(
                steps -> runner.inParallel(steps, step -> outcomeAt.apply(step).verdict() == Verdict.PASSED));
        Optional<BigDecimal> nominal = findNominal(scale.key());
        int nominalStep = nominal.map(scale::stepOf).orElse(0);
        sampler.sample(IntStream.of(nominalStep, 0, Scale.STEPS));
        // An invalid scenario is invalid at every value.
        if (outcomes.values().stream().anyMatch(outcome -> outcome.verdict() != Verdict.BAD_INPUT)) {
            sampler.sample(getRealModels().stream()
                    .flatMap(model -> findModelValue(model, scale.key()).stream())
                    .mapToInt(scale::stepOf));
            sampleSpan(
                    sampler,
                    nominalStep,
                    requestedSamples.orElseGet(() -> chooseSampleCount(outcomeAt.apply(nominalStep), budgetMillis)));
        }
        List<RangeSampler.Interval> intervals = sampler.getPassingIntervals();
        List<Margin.Gap> gaps = IntStream.range(1, intervals.size())
                .mapToObj(index -> new RangeSampler.Interval(
                        intervals.get(index - 1).last() + 1,
                        intervals.get(index).first() - 1))
                .map(gap -> new Margin.Gap(toRange(gap, scale), outcomeAt.apply(gap.first())))
                .toList();
        Optional<RangeSampler.Interval> main = sampler.findMainInterval(nominalStep);
        // These run again, to leave their evidence.
        List<Margin.Failure> outside = main.map(interval -> IntStream.of(interval.first() - 1, interval.last() + 1))
                .orElseGet(() -> IntStream.of(nominalStep))
                .filter(step -> step >= 0 && step <= Scale.STEPS)
                .mapToObj(scale::at)
                .map(value -> new Margin.Failure(
                        value, run(scale.key(), scale.formatValue(value), RetentionPolicy.FAILED_TIMELINES)))
                .toList();
        return new Margin(
                scale,
                nominal,
                main.map(interval -> toRange(interval, scale)),
                intervals.stream().map(interval -> toRange(interval, scale)).toList(),
                gaps,
                outside,
                outcomes.size());
    }

    /** Samples the whole span, and then the main range alone, until that reveals no further gap. */
    private static void sampleSpan(RangeSampler sampler, int nominalStep, int sampleCount) {
        RangeSampler.Interval sampled = new RangeSampler.Interval(0, Scale.STEPS);
        sampler.sampleEvenly(sampled, sampleCount);
        if (sampler.getPassingIntervals().isEmpty()) {
            sampler.sampleEvenly(sampled, FALLBACK_SAMPLES);
        }
        for (var main = sampler.findMainInterval(nominalStep);
                main.isPresent() && !main.get().equals(sampled);
                main = sampler.findMainInterval(nominalStep)) {
            sampled = main.get();
            sampler.sampleEvenly(sampled, Math.ceilDiv(sampleCount, 2));
        }
    }

    private int chooseSampleCount(Outcome typical, double budgetMillis) {
        double rate = spec.get("rom.os").isPresent() ? FIRMWARE_COST_MILLIS_PER_SECOND : COST_MILLIS_PER_SECOND;
        double cost = START_COST_MILLIS + rate * typical.observed().nanos() / Time.SECOND;
        return Math.clamp(Math.round(budgetMillis / cost), MIN_SAMPLES, Scale.STEPS);
    }

    private static Margin.Range toRange(RangeSampler.Interval interval, Scale scale) {
        return new Margin.Range(scale.at(interval.first()), scale.at(interval.last()));
    }

    private Outcome run(String key, String value, RetentionPolicy retention) {
        Setup setup = new Setup(machine, Map.of(key, value), spec, Optional.empty());
        Path directory = output;
        for (String name : List.of(Trial.withoutExtension(scenario.getFileName()), setup.name())) {
            directory = directory.resolve(Matrix.directoryNames(Stream.of(name)).getFirst());
        }
        return runner.outcome(new Trial(scenario, setup, directory), retention).ignoreExpectedFailure();
    }
}

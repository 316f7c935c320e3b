package org.trackzero.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Preset;
import org.trackzero.launcher.cli.Subcommand;
import org.trackzero.launcher.cli.Syntax;
import org.trackzero.launcher.container.Container;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.MachineSpec;
import org.trackzero.matrix.Matrix;
import org.trackzero.matrix.ReportFiles;
import org.trackzero.matrix.Rerun;
import org.trackzero.matrix.Results;
import org.trackzero.matrix.RetentionPolicy;
import org.trackzero.matrix.Shard;
import org.trackzero.matrix.Trial;
import org.trackzero.matrix.Variation;
import org.trackzero.media.FileErrors;
import org.trackzero.scenario.ScenarioFiles;

final class TestCommand extends Subcommand {
    private static final String EVERY_MACHINE = "all";
    /** In a larger run, a page shows the timelines of failures alone. */
    private static final int MAX_TIMELINES = 50;

    private final Launch launch;

    private final Supplier<List<Path>> scenarios = syntax.addParameterList(
            "SCENARIO-OR-DIRECTORY", Path.class, "A scenario, or a directory to search for .tz files.");

    private final Supplier<List<String>> machines = syntax.add(Syntax.createRepeatableOption(
                    "--machine",
                    "MACHINE",
                    "Built-in machines, .cfg files or directories of them; 'all' is every built-in one.")
            .required(true)
            .arity("1..*"));

    private final Supplier<List<String>> variations = syntax.addRepeatableOption(
            "--vary",
            "KEY=A,B",
            "Tries each value of a machine key. A model may be 'all' or a pattern such as 'teac-*'.");

    private final Supplier<Optional<Path>> junit =
            syntax.addOption("--junit", "FILE", Path.class, "Also writes the results as JUnit XML.");

    private final Supplier<String> shard =
            syntax.addOption("--shard", "K/N", String.class, "1/1", "Runs only shard K of N, counted from 1.");

    private final TrialOptions trialOptions = new TrialOptions(syntax);

    private final MachineOptions options = new MachineOptions(syntax);

    private final BundleOptions bundles = new BundleOptions(syntax);

    TestCommand(Launch launch) {
        super(
                "test",
                "Runs every scenario on every combination of machines and key values. Image files are never modified.");
        this.launch = launch;
    }

    @Override
    public Integer call() {
        trialOptions.check();
        Shard part = Shard.parse(shard.get());
        List<Path> files = ScenarioFiles.find(scenarios.get());
        Container container = launch.container();
        bundles.installIn(container);
        Catalog catalog = container.catalog();
        Map<String, MachineSpec> specs = loadSpecs(catalog);
        List<Variation> varied = variations.get().stream()
                .map(typed -> Variation.parse(typed, catalog))
                .toList();
        List<Trial> trials = new Matrix(files, specs, varied).trials(part, catalog, trialOptions.output());
        junit.get().ifPresent(file -> ReportFiles.prepare("--junit", file, "report.xml"));
        RetentionPolicy timelines =
                trials.size() > MAX_TIMELINES ? RetentionPolicy.FAILED_TIMELINES : RetentionPolicy.ALL_TIMELINES;
        Results results = trialOptions
                .runner(container, bundles)
                .run(
                        trials,
                        part,
                        trialOptions.html().isPresent() ? timelines : RetentionPolicy.EVIDENCE,
                        (ended, problems) -> launch.progress()
                                .show(ended, trials.size(), problems == 0 ? "" : ", " + problems + " failed"));
        if (!launch.signalled()) {
            printReport(results, List.copyOf(specs.keySet()));
        }
        return results.exitCode();
    }

    private Map<String, MachineSpec> loadSpecs(Catalog catalog) {
        Map<String, MachineSpec> specs = new LinkedHashMap<>();
        machines.get().stream()
                .flatMap(typed -> new File(typed).exists()
                        ? Stream.of(typed)
                        : Stream.of(typed.split(",", -1)).map(String::strip))
                .filter(name -> !name.isEmpty())
                .flatMap(name -> name.equalsIgnoreCase(EVERY_MACHINE)
                        ? catalog.models(Preset.class).stream().map(Preset::name)
                        : catalog.find(Preset.class, name)
                                .map(preset -> Stream.of(preset.name()))
                                .orElseGet(() -> listMachineFiles(name)))
                .forEachOrdered(name -> specs.put(name, options.spec(name, catalog)));
        if (specs.isEmpty()) {
            throw new BadInputException("--machine requires a name or a file");
        }
        return specs;
    }

    /** The visible {@code .cfg} files of a directory in the order of their names, or else the name itself. */
    private static Stream<String> listMachineFiles(String name) {
        if (!new File(name).isDirectory()) {
            return Stream.of(name);
        }
        try (Stream<Path> entries = Files.list(Path.of(name))) {
            List<String> files = entries.filter(file -> !Files.isDirectory(file)
                            && String.valueOf(file.getFileName()).matches("(?is)[^.].*\\.cfg"))
                    .map(Path::toString)
                    .sorted()
                    .toList();
            if (files.isEmpty()) {
                throw new BadInputException(name + ": the directory has no machine file (.cfg)");
            }
            return files.stream();
        } catch (IOException e) {
            throw FileErrors.refusal(name + ": cannot be read", e);
        }
    }

    private void printReport(Results results, List<String> columns) {
        Rerun rerun = trialOptions.rerun(bundles, options);
        results.warnings().forEach(launch::printMessage);
        results.report(columns, rerun).forEach(launch.out()::println);
        results.getErrorMessage().ifPresent(launch::printLines);
        junit.get().ifPresent(file -> results.writeJUnit(file, rerun));
        trialOptions.html().ifPresent(file -> results.writeHtml(file, columns, rerun));
    }
}

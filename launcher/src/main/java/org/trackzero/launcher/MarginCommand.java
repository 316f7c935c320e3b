package org.trackzero.launcher;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.trackzero.api.part.BadInputException;
import org.trackzero.launcher.cli.Subcommand;
import org.trackzero.launcher.container.Container;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.MachineSpec;
import org.trackzero.matrix.MarginSearch;
import org.trackzero.matrix.Margins;
import org.trackzero.matrix.Scale;
import org.trackzero.scenario.Scenario;

final class MarginCommand extends Subcommand {
    private final Launch launch;

    private final Supplier<Path> scenario =
            syntax.addParameter("SCENARIO", Path.class, "The scenario (.tz) to run. Image files are never modified.");

    private final Supplier<String> machine =
            syntax.addRequiredOption("--machine", "MACHINE", String.class, "A built-in machine or a .cfg file.");

    private final Supplier<Optional<String>> key =
            syntax.addOption("--key", "KEY", String.class, "A numeric machine key, such as drive.0.rpm.");

    private final Supplier<Optional<String>> from =
            syntax.addOption("--from", "A", String.class, "The lower limit of the search range.");

    private final Supplier<Optional<String>> to =
            syntax.addOption("--to", "B", String.class, "The upper limit of the search range.");

    private final Supplier<Integer> drive =
            syntax.addOption("--drive", "INDEX", Integer.class, 0, "The index of the drive to survey.");

    private final Supplier<Optional<Integer>> sampleCount = syntax.addOption(
            "--samples",
            "N",
            Integer.class,
            "Divides each search range into N equal intervals. Default: 32 to 1000, more for a shorter scenario.");

    private final Supplier<Boolean> json = syntax.addFlag("--json", "Prints the result as JSON.");

    private final TrialOptions trialOptions = new TrialOptions(syntax);

    private final MachineOptions options = new MachineOptions(syntax);

    private final BundleOptions bundles = new BundleOptions(syntax);

    MarginCommand(Launch launch) {
        super(
                "margin",
                "Finds the range of a numeric key in which a scenario passes. Without --key, searches every parameter of a drive.");
        this.launch = launch;
    }

    @Override
    public Integer call() {
        trialOptions.check();
        if (key.get().isPresent() != from.get().isPresent()
                || key.get().isPresent() != to.get().isPresent()) {
            throw new BadInputException(
                    "--key, --from and --to must be given together; omit all three to survey a drive");
        }
        // An invalid file is rejected once, and not at every value.
        Scenario.read(scenario.get());
        Container container = launch.container();
        bundles.installIn(container);
        Catalog catalog = container.catalog();
        MachineSpec spec = options.spec(machine.get(), catalog);
        Optional<Scale> scale = key.get()
                .map(name ->
                        Scale.parse(name, from.get().orElseThrow(), to.get().orElseThrow(), catalog));
        MarginSearch search = new MarginSearch(
                trialOptions.runner(container, bundles),
                catalog,
                scenario.get(),
                machine.get(),
                spec,
                trialOptions.output());
        sampleCount.get().ifPresent(search::setSampleCount);
        Margins margins = scale.map(search::of).orElseGet(() -> search.survey(drive.get()));
        if (!launch.signalled()) {
            printReport(margins);
        }
        return margins.exitCode();
    }

    private void printReport(Margins margins) {
        margins.refusal().ifPresent(why -> {
            throw new BadInputException(why);
        });
        (json.get() ? List.of(margins.json().split("\n", -1)) : margins.report()).forEach(launch.out()::println);
        trialOptions.html().ifPresent(file -> margins.writeHtml(file, trialOptions.rerun(bundles, options)));
        if (margins.exitCode() != 0) {
            launch.printMessage(scenario.get() + ": passes at no value that was tried");
        }
    }
}

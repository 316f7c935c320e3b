package org.trackzero.launcher;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.trackzero.api.part.BadInputException;
import org.trackzero.launcher.cli.Syntax;
import org.trackzero.launcher.container.Container;
import org.trackzero.matrix.ReportFiles;
import org.trackzero.matrix.Rerun;
import org.trackzero.matrix.Runner;

/** The options that {@code test} and {@code margin} share. */
final class TrialOptions {
    private static final long DEFAULT_TIMEOUT = 60;

    private final Supplier<Optional<Path>> html;
    private final Supplier<Path> output;
    private final Supplier<Integer> jobs;
    private final Supplier<Long> timeout;

    TrialOptions(Syntax syntax) {
        html = syntax.addOption("--html", "FILE", Path.class, "Also writes the results as one web page.");
        output = syntax.addOption(
                "--output",
                "DIRECTORY",
                Path.class,
                Path.of("trackzero-output"),
                "The directory for the files that scenarios write, and for the log, snapshot and screenshot of each failure.");
        jobs = syntax.addOption(
                "--jobs",
                "N",
                Integer.class,
                Runtime.getRuntime().availableProcessors(),
                "The number of combinations to run in parallel.");
        timeout = syntax.addOption(
                "--timeout", "SECONDS", Long.class, DEFAULT_TIMEOUT, "The real-time limit for each combination.");
    }

    /** Validates the options before any scenario runs. */
    void check() {
        requirePositive("--jobs", jobs.get());
        requirePositive("--timeout", timeout.get());
    }

    private static void requirePositive(String option, long value) {
        if (value < 1) {
            throw new BadInputException(option + " must be at least 1, not " + value);
        }
    }

    Optional<Path> html() {
        return html.get();
    }

    Path output() {
        return output.get();
    }

    /** Also checks that the HTML report can be written. */
    Runner runner(Container container, BundleOptions bundles) {
        html().ifPresent(file -> ReportFiles.prepare("--html", file, "report.html"));
        return new Runner(new TrialFrameworks(container, bundles), jobs.get(), timeout.get());
    }

    Rerun rerun(BundleOptions bundles, MachineOptions machine) {
        List<String> shared = new ArrayList<>(bundles.arguments());
        shared.addAll(machine.arguments());
        shared.addAll(
                timeout.get() == DEFAULT_TIMEOUT ? List.of() : List.of("--timeout", Long.toString(timeout.get())));
        return new Rerun(System.getenv().getOrDefault("TRACKZERO_COMMAND", "trackzero"), shared);
    }
}

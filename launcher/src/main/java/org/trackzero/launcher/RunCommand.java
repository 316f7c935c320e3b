package org.trackzero.launcher;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.trackzero.launcher.cli.Subcommand;
import org.trackzero.launcher.container.Container;
import org.trackzero.machine.MachineSpec;
import org.trackzero.runtime.ManagedMachine;
import org.trackzero.scenario.Player;
import org.trackzero.scenario.Scenario;

final class RunCommand extends Subcommand {
    private static final String STANDARD_INPUT = "standard input";

    private final Launch launch;

    private final Supplier<String> machineName =
            syntax.addParameter("MACHINE", String.class, "A built-in machine from 'list', or a .cfg file.");

    private final Supplier<Optional<Path>> scenarioFile =
            syntax.addOptionalParameter("SCENARIO", Path.class, "A .tz file, or - for standard input.");

    private final MachineOptions options = new MachineOptions(syntax);

    private final BundleOptions bundles = new BundleOptions(syntax);

    private final WindowOption window = new WindowOption(syntax);

    private final Supplier<Optional<Path>> deploy = syntax.addOption(
            "--deploy",
            "DIRECTORY",
            Path.class,
            "Watches a directory, and installs, updates and uninstalls its jars as they change.");

    RunCommand(Launch launch) {
        super("run", "Starts a machine and runs a scenario; without a scenario, opens the console.");
        this.launch = launch;
    }

    @Override
    public Integer call() {
        Container container = launch.container();
        bundles.installIn(container);
        deploy.get().ifPresent(container::watch);
        MachineSpec spec = options.spec(machineName.get(), container.catalog());
        if (scenarioFile.get().isEmpty()) {
            window.open(launch);
            ManagedMachine managed = container.startMachine(spec);
            return window.requested()
                    ? window.runUntilClosed(managed)
                    : container.console().open(managed, launch.in(), launch.out(), launch.err());
        }
        Path file = scenarioFile.get().orElseThrow();
        Scenario scenario = file.toString().equals("-")
                ? Scenario.read(launch.in(), STANDARD_INPUT, Path.of(""))
                : Scenario.read(file);
        window.open(launch);
        ManagedMachine managed = container.startMachine(spec);
        Player player = new Player(managed.machine(), launch.out()::println, managed.surroundings());
        return window.play(launch, managed.machine(), () -> player.play(scenario));
    }
}

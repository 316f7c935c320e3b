package org.trackzero.launcher;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.PartFailedException;
import org.trackzero.launcher.cli.Subcommand;
import org.trackzero.launcher.cli.Syntax;
import org.trackzero.launcher.container.Installation;
import org.trackzero.launcher.disk.DiskCommand;
import org.trackzero.machine.MachineClosedException;
import org.trackzero.scenario.ScenarioException;
import org.trackzero.subsystem.text.Names;
import picocli.AutoComplete.GenerateCompletion;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses the command line, runs the subcommand, and converts any failure to one message and an exit code. */
public final class Main {
    private static final Set<String> NEEDS_NO_FRAMEWORK =
            Set.of("-h", "--help", "-V", "--version", "generate-completion");

    private static final Map<String, String> EXIT_CODES = Map.of(
            "0", "Success.",
            "1", "An expectation failed, a wait timed out or a part threw an exception.",
            "2", "Invalid usage or input.",
            "3", "A modified disk was saved to a rescue file instead of its image file.");

    private final Launch launch;

    Main(Launch launch) {
        this.launch = launch;
    }

    public static void main(String[] arguments) {
        run(List.<String[]>of(arguments));
    }

    /** Runs each command line in this process, and exits with the highest exit code. */
    static void run(List<String[]> commandLines) {
        Launch launch = new Launch();
        Runtime.getRuntime().addShutdownHook(new Thread(launch::shutDown, "trackzero-shutdown"));
        Main main = new Main(launch);
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> main.reportFailure(failure));
        int code = ExitCode.BAD_INPUT;
        try {
            code = commandLines.stream().mapToInt(main::execute).max().orElseThrow();
        } catch (RuntimeException | Error e) {
            code = main.reportFailure(e);
        } finally {
            launch.exit(code);
        }
    }

    int execute(String[] arguments) {
        boolean isDiskCommand = getArgument(arguments, 0).equals("disk");
        if (isDiskCommand) {
            launch.plainFormats().loadEarly();
        } else if (arguments.length > 0 && Stream.of(arguments).noneMatch(NEEDS_NO_FRAMEWORK::contains)) {
            launch.container().startEarly();
        }
        CommandLine line = createCommandLine();
        if (isDiskCommand) {
            addDiskCommand(line, arguments);
        } else if (!addFrameworkCommands(line, getArgument(arguments, 0))) {
            addDiskCommand(line, arguments);
            line.addSubcommand(new GenerateCompletion());
        }
        line.setExpandAtFiles(false)
                .setParameterExceptionHandler((failure, _) -> handleUsageError(failure))
                .setExecutionExceptionHandler((failure, _, _) -> reportFailure(failure));
        if (arguments.length == 0) {
            line.usage(launch.err());
            return ExitCode.BAD_INPUT;
        }
        return line.execute(arguments);
    }

    private CommandLine createCommandLine() {
        Syntax syntax = new Syntax("trackzero", "The floppy subsystem of a modular emulator.");
        syntax.getUsage()
                .synopsisSubcommandLabel("COMMAND")
                .exitCodeListHeading("%nExit codes:%n")
                .exitCodeList(new TreeMap<>(EXIT_CODES));
        CommandLine line = syntax.createCommandLine(this);
        line.getCommandSpec().scopeType(ScopeType.INHERIT).versionProvider(() ->
                new String[] {"trackzero " + Installation.readVersion()});
        return line;
    }

    /** See {@link Subcommand#addCommands}. */
    private boolean addFrameworkCommands(CommandLine line, String name) {
        return Subcommand.addCommands(
                line,
                name,
                new DemoCommand(launch),
                new RunCommand(launch),
                new TestCommand(launch),
                new MarginCommand(launch),
                new VectorsCommand(launch),
                new ListCommand(launch));
    }

    private void addDiskCommand(CommandLine line, String[] arguments) {
        line.addSubcommand(
                DiskCommand.createCommandLine(getArgument(arguments, 1), syntax -> new DiskTools(launch, syntax)));
    }

    private static String getArgument(String[] arguments, int index) {
        return index < arguments.length ? arguments[index] : "";
    }

    private int handleUsageError(ParameterException failure) {
        CommandLine command = failure.getCommandLine();
        String help = "; see '" + command.getCommandSpec().qualifiedName() + " --help'";
        if (failure instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String argument = unmatched.getUnmatched().get(0);
            if (unmatched.isUnknownOption()) {
                List<String> options = command.getCommandSpec().options().stream()
                        .map(option -> option.longestName())
                        .toList();
                launch.printMessage(Names.unknown("option", argument.replaceFirst("=.*", ""), options));
            } else if (command.getSubcommands().isEmpty()) {
                launch.printMessage("unexpected argument " + Names.quote(argument) + help);
            } else {
                launch.printMessage(Names.unknown(
                        "command", argument, command.getSubcommands().keySet()));
            }
        } else {
            launch.printMessage(failure.getMessage() + help);
        }
        return ExitCode.BAD_INPUT;
    }

    private int reportFailure(Throwable failure) {
        if (System.getenv("TRACKZERO_DEBUG") != null) {
            failure.printStackTrace(launch.err());
        }
        if (failure instanceof ScenarioException stopped) {
            launch.printFailure(stopped);
            return PartFailedException.isBehind(failure) ? ExitCode.PART_FAILED : stopped.exitCode();
        }
        boolean expected = failure instanceof BadInputException || failure instanceof MachineClosedException;
        launch.printFailure(
                expected
                        ? String.valueOf(failure.getMessage())
                        : "unexpected " + failure + " (set TRACKZERO_DEBUG=1 for a stack trace)");
        // A host or a board's driver has no guard, so its exceptions propagate to here.
        boolean machineFailed = !expected
                && !(failure instanceof OutOfMemoryError)
                && launch.container().hasRunMachines();
        return machineFailed || PartFailedException.isBehind(failure) ? ExitCode.PART_FAILED : ExitCode.BAD_INPUT;
    }
}

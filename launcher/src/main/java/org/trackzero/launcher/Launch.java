package org.trackzero.launcher;

import java.io.InputStream;
import java.io.PrintStream;
import org.trackzero.api.text.PlainText;
import org.trackzero.launcher.container.Container;
import org.trackzero.launcher.container.PlainFormats;
import org.trackzero.scenario.ScenarioException;

/**
 * The context of every subcommand: the standard streams as they were before Gogo replaced them, and a container. All
 * output of the process passes through here, and its control characters are escaped.
 */
final class Launch {
    private final InputStream in = System.in;
    private final PrintStream realOut = System.out;

    // Java cannot detect whether standard error is a terminal, so the start script does.
    private final ProgressBar progress = new ProgressBar(System.err, "yes".equals(System.getenv("TRACKZERO_TERMINAL")));

    private final PrintStream out = createEscapingStream(System.out);
    private final PrintStream err = createEscapingStream(System.err);
    private final Container container = new Container(this::printMessage);
    private final PlainFormats plainFormats = new PlainFormats();
    private volatile boolean signalled;

    Launch() {
        System.setOut(out);
        System.setErr(err);
    }

    private PrintStream createEscapingStream(PrintStream real) {
        return PlainStream.wrapTarget(text -> {
            progress.clearLine();
            real.print(text);
            real.flush();
        });
    }

    InputStream in() {
        return in;
    }

    /** For results. */
    PrintStream out() {
        return out;
    }

    PrintStream err() {
        return err;
    }

    ProgressBar progress() {
        return progress;
    }

    Container container() {
        return container;
    }

    PlainFormats plainFormats() {
        return plainFormats;
    }

    /** Whether a signal has stopped the machines, so that their later reports are invalid. */
    boolean signalled() {
        return signalled;
    }

    /** Prints a message to standard error, on one line. */
    void printMessage(String message) {
        err.println("trackzero: " + PlainText.of(message));
    }

    /** As {@link #printMessage}, for a message whose line ends must be preserved, such as the rows of a screen. */
    void printLines(String message) {
        err.println("trackzero: " + message);
    }

    /** Prints why the command ended early, unless a signal stopped its machine. */
    void printFailure(String message) {
        if (!signalled) {
            printMessage(message);
        }
    }

    void printFailure(ScenarioException failure) {
        if (!signalled) {
            printLines(String.valueOf(failure.getMessage()));
        }
    }

    /** Saves the disks and ends the process. After a signal, it waits while {@link #shutDown} does so. */
    void exit(int code) {
        progress.clearLine();
        container.close();
        if (!signalled) {
            boolean resultsLost = realOut.checkError() && code == ExitCode.OK;
            if (resultsLost) {
                printMessage("standard output could not be written");
            }
            int commandCode = resultsLost ? ExitCode.BAD_INPUT : code;
            // A scenario's result is invalid after a part has been disconnected, whether it passes or not.
            int codeWithoutRescue =
                    container.partFailed() && commandCode != ExitCode.DISK_RESCUED ? ExitCode.PART_FAILED : commandCode;
            System.exit(container.rescued() ? ExitCode.DISK_RESCUED : codeWithoutRescue);
        }
    }

    /** For the shutdown hook, which is how SIGTERM, SIGHUP and Ctrl-C arrive. */
    void shutDown() {
        signalled = true;
        container.close();
        out.flush();
        if (container.rescued()) {
            Runtime.getRuntime().halt(ExitCode.DISK_RESCUED);
        }
    }
}

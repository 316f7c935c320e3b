package org.trackzero.launcher;

import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.awt.HeadlessException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.trackzero.api.part.BadInputException;
import org.trackzero.launcher.cli.Syntax;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineClosedException;
import org.trackzero.runtime.ManagedMachine;
import org.trackzero.runtime.WindowUser;

/** The option {@code --window}, and the run of a machine that the window shows. */
final class WindowOption {
    private final Supplier<Boolean> requested;

    private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
    private volatile boolean rescued;

    WindowOption(Syntax syntax) {
        requested = syntax.addFlag("--window", "Shows the machine in a window, running in real time.");
    }

    boolean requested() {
        return requested.get();
    }

    /** Does nothing unless the option was given. Call it before any machine starts, so that no disk is opened in vain. */
    void open(Launch launch) {
        if (!requested.get()) {
            return;
        }
        Display.require();
        launch.container().openWindow(new WindowUser() {
            @Override
            public void rescued(String message) {
                rescued = true;
                launch.printMessage(message);
            }

            @Override
            public void closed() {
                closed.complete(true);
            }
        });
    }

    /** Runs a machine until the user closes the window, and returns the exit code. */
    int runUntilClosed(ManagedMachine managed) {
        Machine machine = managed.machine();
        if (!machine.host().runsItself()) {
            machine.throttle().go();
        }
        closed.join();
        return getExitCode(ExitCode.OK);
    }

    /**
     * Runs a scenario, in real time if there is a window, and returns the exit code. Closing the window ends it early.
     */
    @SuppressWarnings("FutureReturnValueIgnored")
    int play(Launch launch, Machine machine, Runnable scenario) {
        if (requested.get() && !machine.host().runsItself()) {
            machine.throttle().followScenario();
            machine.throttle().go();
        }
        closed.thenRunAsync(machine::close);
        try {
            scenario.run();
            return getExitCode(ExitCode.OK);
        } catch (MachineClosedException e) {
            if (!closed.isDone()) {
                throw e;
            }
            launch.printMessage("the window was closed before the scenario had ended");
            return getExitCode(ExitCode.FAILED);
        }
    }

    private int getExitCode(int defaultCode) {
        return rescued ? ExitCode.DISK_RESCUED : defaultCode;
    }

    /** A separate class, so that a run with no window loads no AWT class. */
    private static final class Display {
        static void require() {
            try {
                GraphicsEnvironment.getLocalGraphicsEnvironment().getDefaultScreenDevice();
            } catch (HeadlessException e) {
                throw new BadInputException(
                        "--window requires a display, but none is available or this Java runtime is headless", e);
            } catch (AWTError | LinkageError e) {
                throw new BadInputException("--window cannot open the display: " + e.getMessage(), e);
            }
        }
    }
}

package org.trackzero.window.link;

import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.text.PlainText;
import org.trackzero.machine.Machine;
import org.trackzero.runtime.BundleEvents;
import org.trackzero.runtime.ManagedMachine;
import org.trackzero.scenario.ScenarioException;

/**
 * Passes work from Swing's thread to a machine, and view states back. All of it goes through the machine's queue, one
 * task at a time, so a slow window never delays the machine and a busy machine never blocks the window.
 */
public final class MachineLink implements AutoCloseable {
    /** Not a divisor of a revolution, so that the disk does not appear stationary. */
    private static final long FRAME_MILLISECONDS = 43;

    /** Is called on Swing's thread. */
    public interface Display {
        void show(MachineViewState viewState);

        /** Why something was refused, or why there is no machine at present. */
        void refused(String message);

        /** A disk has gone to a rescue file. */
        void rescued(String message);
    }

    private record Task(Consumer<Session> work, Runnable then) {}

    private record Held(Machine machine, Session session) {}

    private final ManagedMachine managed;
    private final Display display;
    private final BundleEvents bundles;
    private final Consumer<BundleEvents.Event> bundleListener = this::forwardBundleEvent;
    private final Queue<Task> tasks = new ConcurrentLinkedQueue<>();
    private final AtomicBoolean visiting = new AtomicBoolean();
    private final AtomicBoolean showing = new AtomicBoolean();
    private final ScheduledExecutorService courier =
            Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "trackzero-window"));
    private volatile @Nullable Held held;
    private volatile boolean closed;

    @SuppressWarnings("FutureReturnValueIgnored")
    public MachineLink(ManagedMachine managed, Display display, BundleEvents bundles) {
        this.bundles = bundles;
        this.managed = managed;
        this.display = display;
        managed.onSaveFailure(this::forwardSaveFailures);
        bundles.addListener(bundleListener);
        courier.scheduleAtFixedRate(this::send, 0, FRAME_MILLISECONDS, TimeUnit.MILLISECONDS);
    }

    /** The next frame takes the task up. The window's own bundle is no part of a recording. */
    private void forwardBundleEvent(BundleEvents.Event event) {
        if (!event.symbolicName().equals("org.trackzero.window")) {
            tasks.add(new Task(session -> session.addBundleEvent(event), () -> {}));
        }
    }

    public void act(Consumer<Session> work) {
        act(work, () -> {});
    }

    /** {@code then} runs on Swing's thread afterwards, whatever became of the work, and after any news that it caused. */
    public void act(Consumer<Session> work, Runnable then) {
        if (!closed) {
            tasks.add(new Task(work, then));
            courier.execute(this::send);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void send() {
        Machine machine;
        try {
            machine = managed.machine();
        } catch (BadInputException absent) {
            rejectAll(absent);
            return;
        }
        if (machine.isClosed()) {
            rejectAll(new BadInputException("the machine has stopped"));
            return;
        }
        if (visiting.compareAndSet(false, true)) {
            machine.submit(() -> visit(machine)).whenComplete((done, failure) -> {
                visiting.set(false);
                if (failure != null && !machine.isClosed()) {
                    rejectAll(Objects.requireNonNullElse(failure.getCause(), failure));
                }
            });
        }
        machine.throttle().attend();
    }

    private void rejectAll(Throwable cause) {
        refuse(cause);
        forwardSaveFailures();
        for (Task task = tasks.poll(); task != null; task = tasks.poll()) {
            SwingUtilities.invokeLater(task.then);
        }
    }

    private void refuse(Throwable cause) {
        String message = PlainText.of(Objects.requireNonNullElse(cause.getMessage(), cause.toString()));
        SwingUtilities.invokeLater(() -> display.refused(message));
    }

    private synchronized void forwardSaveFailures() {
        managed.takeSaveFailures().forEach(message -> SwingUtilities.invokeLater(() -> display.rescued(message)));
    }

    private boolean visit(Machine machine) {
        if (closed) {
            return false;
        }
        Held now = held;
        if (now == null || !now.machine.equals(machine)) {
            now = new Held(machine, new Session(machine, managed.surroundings(), bundles.getUserBundles()));
            held = now;
        }
        for (Task task = tasks.poll(); task != null; task = tasks.poll()) {
            try {
                task.work.accept(now.session);
            } catch (ScenarioException | BadInputException e) {
                refuse(e);
            } finally {
                forwardSaveFailures();
                SwingUtilities.invokeLater(task.then);
            }
        }
        if (showing.compareAndSet(false, true)) {
            MachineViewState viewState = now.session.look();
            SwingUtilities.invokeLater(() -> {
                showing.set(false);
                display.show(viewState);
            });
        }
        return true;
    }

    /** The machine runs on. */
    @Override
    @SuppressWarnings("FutureReturnValueIgnored")
    public void close() {
        closed = true;
        bundles.removeListener(bundleListener);
        managed.onSaveFailure(() -> {});
        courier.execute(() -> {
            Held last = held;
            if (last != null && !last.machine.isClosed()) {
                last.machine.submit(() -> {
                    last.session.close();
                    return last;
                });
                last.machine.throttle().attend();
            }
        });
        courier.shutdown();
    }
}

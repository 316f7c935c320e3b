package org.trackzero.window.panels;

import java.awt.GraphicsEnvironment;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.trackzero.api.part.BadInputException;
import org.trackzero.runtime.BundleEvents;
import org.trackzero.runtime.ManagedMachine;
import org.trackzero.runtime.WindowUser;

/** Opens the window while the bundle runs, and shows the newest machine in the registry. Machines run on without it. */
@Component(
        immediate = true,
        service = {})
public final class WindowComponent {
    private static final long CLOSE_TIMEOUT_SECONDS = 5;

    private final List<ManagedMachine> machines = new CopyOnWriteArrayList<>();
    private final List<WindowUser> users = new CopyOnWriteArrayList<>();

    // Swing's thread has these two.
    private @Nullable MainWindow window;
    private @Nullable ManagedMachine shown;

    private final BundleEvents bundles;
    private final Theme theme = new Theme();

    @Activate
    public WindowComponent(@Reference BundleEvents bundles) {
        this.bundles = bundles;
    }

    @Activate
    void activate() {
        if (GraphicsEnvironment.isHeadless()) {
            throw new BadInputException("the window requires a display, but none is available");
        }
        SwingUtilities.invokeLater(() -> {
            theme.install();
            window = new MainWindow(new AllUsers(), bundles, this::choose);
            showNewest();
        });
    }

    /** Waits for Swing's thread, which can no longer load this bundle's classes once the framework has stopped. */
    @Deactivate
    void deactivate() {
        CompletableFuture<?> closing = CompletableFuture.runAsync(this::close, SwingUtilities::invokeLater);
        if (!SwingUtilities.isEventDispatchThread()) {
            closing.completeOnTimeout(null, CLOSE_TIMEOUT_SECONDS, TimeUnit.SECONDS)
                    .join();
        }
    }

    private void close() {
        if (window != null) {
            window.dispose();
            window = null;
        }
        theme.uninstall();
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addMachine(ManagedMachine machine) {
        machines.add(machine);
        SwingUtilities.invokeLater(this::showNewest);
    }

    void removeMachine(ManagedMachine machine) {
        machines.remove(machine);
        SwingUtilities.invokeLater(() -> {
            if (machine.equals(shown)) {
                showNewest();
            } else {
                show(shown);
            }
        });
    }

    @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
    void addUser(WindowUser user) {
        users.add(user);
    }

    void removeUser(WindowUser user) {
        users.remove(user);
    }

    private void showNewest() {
        show(machines.stream().reduce((older, newer) -> newer).orElse(null));
    }

    private void choose(String name) {
        machines.stream().filter(each -> each.name().equals(name)).findFirst().ifPresent(this::show);
    }

    private void show(@Nullable ManagedMachine machine) {
        if (window != null) {
            if (machine == null || !machine.equals(shown)) {
                shown = machine;
                window.watch(machine);
            }
            window.listMachines(
                    machines.stream().map(ManagedMachine::name).toList(), machine == null ? "" : machine.name());
        }
    }

    private final class AllUsers implements WindowUser {
        @Override
        public void rescued(String message) {
            users.forEach(user -> user.rescued(message));
        }

        @Override
        public void closed() {
            window = null;
            users.forEach(WindowUser::closed);
        }
    }
}

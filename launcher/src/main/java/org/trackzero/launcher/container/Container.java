package org.trackzero.launcher.container;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;
import org.osgi.service.log.LogReaderService;
import org.trackzero.api.part.BadInputException;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineSpec;
import org.trackzero.runtime.Bundles;
import org.trackzero.runtime.Console;
import org.trackzero.runtime.Machines;
import org.trackzero.runtime.ManagedMachine;
import org.trackzero.runtime.WindowUser;

/** The framework of one launch, and the machines started in it. Any thread may use it, and close it at any time. */
public final class Container implements AutoCloseable {
    private final Consumer<String> messages;

    /** Only one framework in a process may, because classes have static state. */
    private final boolean mayUseClassPath;

    private final Installation installation = Installation.find();
    private final List<ManagedMachine> machines = new ArrayList<>();
    private final List<Machine> wired = new CopyOnWriteArrayList<>();
    private final List<Path> added = new CopyOnWriteArrayList<>();
    private final List<Container> others = new ArrayList<>();
    private @Nullable EmbeddedFelix felix;
    private @Nullable String refusal;
    private boolean closed;
    private volatile boolean stopped;
    private boolean rescued;

    /** Starts nothing yet. {@code messages} takes lines for the user, on any thread. */
    public Container(Consumer<String> messages) {
        this(messages, true);
    }

    private Container(Consumer<String> messages, boolean mayUseClassPath) {
        this.messages = messages;
        this.mayUseClassPath = mayUseClassPath;
    }

    /** Starts the framework on another thread, so that it is ready sooner when it is first needed. */
    public void startEarly() {
        Runnable start = () -> {
            try {
                felix();
            } catch (BadInputException e) {
                // Whoever needs the framework is told.
                return;
            }
        };
        new Thread(start, "trackzero-start").start();
    }

    /** Installs the jars in a directory, and follows them as they come, change and go. */
    public void watch(Path directory) {
        // The framework is running already, and looks in the system properties for what it was not given.
        watching(directory).forEach(System::setProperty);
        try {
            List<Path> installed = new ArrayList<>(installation.bundles());
            installed.addAll(added);
            new DeployDirectory(felix(), bundles(), installed, messages)
                    .watchThrough(felix().install(installation.bundles("deploy").get(0)));
        } catch (IOException | BundleException | ClassNotFoundException | IndexOutOfBoundsException e) {
            throw new BadInputException("the installation is damaged: " + e, e);
        }
    }

    /** Installs and starts a user's jars. */
    public void install(List<String> jars) {
        bundles().install(jars);
        jars.forEach(jar -> added.add(Path.of(jar)));
    }

    private void add(String directory) {
        try {
            felix().add(installation.bundles(directory));
        } catch (IOException e) {
            throw new BadInputException("the installation is damaged: " + e, e);
        }
    }

    private static Map<String, String> watching(Path directory) {
        if (!Files.isDirectory(directory)) {
            throw new BadInputException(
                    directory + (Files.exists(directory) ? ": is not a directory" : ": no such directory"));
        }
        if (directory.toAbsolutePath().toString().contains(",")) {
            throw new BadInputException(directory + ": a directory with a comma in its path cannot be watched");
        }
        return Map.of(
                "felix.fileinstall.dir", directory.toAbsolutePath().toString(),
                "felix.fileinstall.filter", ".*\\.jar",
                "felix.fileinstall.subdir.mode", "skip",
                "felix.fileinstall.noInitialDelay", "true",
                "felix.fileinstall.poll", "250",
                "felix.fileinstall.log.level", "2");
    }

    public Catalog catalog() {
        return felix().service(Machines.class).catalog();
    }

    /** For machines that their caller closes. */
    public Machines machines() {
        return felix().service(Machines.class);
    }

    /** A separate framework from the same installation. It is closed with this one, if not before. */
    public synchronized Container another() {
        if (refusal != null) {
            throw new BadInputException(refusal);
        }
        others.removeIf(other -> other.stopped);
        Container other = new Container(messages, false);
        others.add(other);
        return other;
    }

    public Bundles bundles() {
        return felix().service(Bundles.class);
    }

    /** Starts Gogo and JLine, which other runs do without. */
    public Console console() {
        add("console");
        return felix().service(Console.class);
    }

    /** Starts the window's bundle, which other runs do without. */
    public void openWindow(WindowUser user) {
        felix().register(WindowUser.class.getName(), user);
        add("window");
    }

    /** Starts a machine, which is closed with the container. */
    public synchronized ManagedMachine startMachine(MachineSpec spec) {
        if (machines.isEmpty()) {
            felix().onService(Machine.class, wired::add);
        }
        ManagedMachine machine = felix().service(Machines.class).start(spec, messages);
        machines.add(machine);
        return machine;
    }

    /** The framework, which is started on first use with every bundle of the installation. */
    private synchronized EmbeddedFelix felix() {
        if (felix == null && refusal == null) {
            try {
                felix = new EmbeddedFelix(
                        installation.sharedPackages(), mayUseClassPath ? installation.findClassPathCopies() : Map.of());
                felix.start();
                felix.add(installation.bundles());
                felix.service(LogReaderService.class).addLogListener(new LogPrinter(messages));
            } catch (BadInputException e) {
                refusal = e.getMessage();
            } catch (BundleException | IOException e) {
                refusal = "cannot start the framework: " + e;
            }
        }
        if (refusal != null) {
            throw new BadInputException(refusal);
        }
        return Objects.requireNonNull(felix);
    }

    /** Whether {@link #startMachine} has wired a machine. */
    public boolean hasRunMachines() {
        return !wired.isEmpty();
    }

    /** Whether a part has thrown in any machine that has been wired since the first {@link #startMachine}. */
    public boolean partFailed() {
        return wired.stream().anyMatch(machine -> machine.firstFault().isPresent());
    }

    /** Whether, on closing, a changed disk turned out not to be in its own file. */
    public synchronized boolean rescued() {
        return rescued;
    }

    /** Saves the disks, and then stops the framework. A second caller waits for the first. */
    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        refusal = "the framework has stopped";
        try (EmbeddedFelix stopping = felix) {
            machines.forEach(this::closeMachine);
            others.forEach(Container::close);
        } catch (BundleException | IOException e) {
            messages.accept("the framework did not stop cleanly: " + e);
        }
        stopped = true;
    }

    private void closeMachine(ManagedMachine machine) {
        try {
            machine.close();
        } catch (RuntimeException e) {
            messages.accept("the machine did not stop cleanly: " + e);
        }
        for (String failure : machine.takeSaveFailures()) {
            rescued = true;
            messages.accept(failure);
        }
    }
}

package org.trackzero.testkit.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;
import org.trackzero.runtime.Machines;

/**
 * A framework that runs the class path's components as bundles. Libraries stay on the class path and are exported from
 * there, so that a test and the bundles share the classes of machines and disks.
 */
public final class ClassPathFelix implements AutoCloseable {
    private static final long STOP_MILLISECONDS = 10_000;

    /**
     * A test calls this bundle's services, so it is both on the class path and in the framework, and imports its own
     * exported package.
     */
    private static final String RUNTIME = "org.trackzero.runtime";

    private final List<ClassPathBundle> bundles = ClassPathBundle.all();
    private final Path storage;
    private final Framework framework;

    public ClassPathFelix() {
        FrameworkFactory factory = ServiceLoader.load(FrameworkFactory.class)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("there is no OSGi framework on the class path"));
        try {
            storage = Files.createTempDirectory("trackzero-testkit-");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        framework = factory.newFramework(Map.of(
                Constants.FRAMEWORK_STORAGE,
                storage.resolve("cache").toString(),
                Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                sharedPackages(),
                "felix.service.urlhandlers",
                "false",
                "felix.cm.pm",
                "memory"));
    }

    private String sharedPackages() {
        return bundles.stream()
                .filter(bundle -> !bundle.mustRun() || bundle.name().equals(RUNTIME))
                .map(ClassPathBundle::exports)
                .filter(exports -> !exports.isEmpty() && !exports.matches("(?s)(.*,)?(org\\.osgi|java)\\..*"))
                .collect(Collectors.joining(","));
    }

    /** Returns once every bundle has started. */
    public Machines start() {
        try {
            framework.start();
            BundleContext context = framework.getBundleContext();
            List<Bundle> installed = new ArrayList<>();
            for (ClassPathBundle bundle : bundles) {
                if (bundle.mustRun()) {
                    // 'bundle update' and 'bundle install' read the jar again, so a directory must be packed into one.
                    Path jar = storage.resolve(bundle.name() + ".jar");
                    Files.copy(bundle.open(), jar);
                    installed.add(context.installBundle(jar.toUri().toString()));
                }
            }
            for (Bundle bundle : installed) {
                bundle.start();
            }
            ServiceReference<Machines> machines = context.getServiceReference(Machines.class);
            if (machines == null) {
                throw new IllegalStateException(
                        "the class path lacks " + RUNTIME + " or one of " + ClassPathBundle.SERVICES);
            }
            return context.getService(machines);
        } catch (BundleException | IOException e) {
            throw new IllegalStateException("cannot start the framework: " + e.getMessage(), e);
        }
    }

    @Override
    public void close() {
        try {
            framework.stop();
            framework.waitForStop(STOP_MILLISECONDS);
            try (Stream<Path> files = Files.walk(storage)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            }
        } catch (BundleException | IOException e) {
            throw new IllegalStateException("the framework did not stop cleanly", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}

package org.trackzero.integration.felix;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Hashtable;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.util.tracker.ServiceTracker;

/** What a test does inside the framework, through nothing but standard OSGi services. */
final class Probe implements AutoCloseable {
    private static final long TIMEOUT_SECONDS = 30;
    private static final long POLL_INTERVAL_NANOS = 50_000;

    private final BundleContext context;
    private final Path directory = Files.createTempDirectory("trackzero-probe");

    Probe(BundleContext context) throws IOException {
        this.context = context;
    }

    Path path(String name) {
        return directory.resolve(name);
    }

    Path file(String name, byte[] contents) throws IOException {
        return Files.write(path(name), contents);
    }

    /** Makes or replaces the machine configuration with a name. */
    Configuration configure(String name, Map<String, String> keys) throws IOException {
        Configuration configuration =
                service(ConfigurationAdmin.class).getFactoryConfiguration("org.trackzero.machine", name, "?");
        configuration.update(new Hashtable<>(keys));
        return configuration;
    }

    /** Waits for a service. */
    <T> T service(Class<T> type) {
        ServiceTracker<T, T> tracker = new ServiceTracker<>(context, type, null);
        tracker.open();
        try {
            return Objects.requireNonNull(tracker.waitForService(TIMEOUT_SECONDS * 1000), "no " + type.getName());
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    boolean has(Class<?> service) {
        return context.getServiceReference(service) != null;
    }

    Bundle bundle(String name) {
        return Stream.of(context.getBundles())
                .filter(bundle -> name.equals(bundle.getSymbolicName()))
                .findFirst()
                .orElseThrow();
    }

    static void await(String what, BooleanSupplier condition) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(TIMEOUT_SECONDS);
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() > deadline) {
                throw new AssertionError("timed out waiting until " + what);
            }
            LockSupport.parkNanos(POLL_INTERVAL_NANOS);
        }
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.walk(directory)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}

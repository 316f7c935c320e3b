package org.trackzero.launcher.container;

import java.io.File;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.connect.ConnectModule;
import org.osgi.framework.connect.ModuleConnector;
import org.osgi.framework.wiring.BundleWiring;

/**
 * Gives bundles the classes of their copies on the class path, through OSGi Connect, because the AOT cache links no other
 * classes. After {@link #disconnect}, each bundle that is installed, updated or refreshed gets a class loader of its own.
 */
final class ClassPathConnector implements ModuleConnector {
    private final Map<String, Path> copiesByLocation;
    private volatile boolean disconnected;

    /** Takes each jar's identical copy on the class path. */
    ClassPathConnector(Map<Path, Path> copiesByJar) {
        copiesByLocation = copiesByJar.entrySet().stream()
                .collect(Collectors.toMap(entry -> entry.getKey().toUri().toString(), Map.Entry::getValue));
    }

    /** Whether a bundle that is installed from {@code location} with no input stream will be connected. */
    boolean canConnect(String location) {
        return !disconnected && copiesByLocation.containsKey(location);
    }

    /** Call it when {@code bundles} have been resolved, and before they are started. */
    void disconnect(Collection<Bundle> bundles) {
        for (Bundle bundle : bundles) {
            BundleWiring wiring = bundle.adapt(BundleWiring.class);
            if (wiring != null) {
                // The framework asks for a wiring's class loader on first use, and then keeps it.
                wiring.getClassLoader();
            }
        }
        disconnected = true;
    }

    @Override
    public Optional<ConnectModule> connect(String location) {
        return Optional.ofNullable(canConnect(location) ? copiesByLocation.get(location) : null)
                .map(copy -> () -> new JarContent(copy, this::findClassLoader));
    }

    private Optional<ClassLoader> findClassLoader() {
        return disconnected ? Optional.empty() : Optional.of(ClassLoader.getSystemClassLoader());
    }

    @Override
    public void initialize(File storage, Map<String, String> configuration) {
        // The connector stores nothing.
    }

    @Override
    public Optional<BundleActivator> newBundleActivator() {
        return Optional.empty();
    }
}

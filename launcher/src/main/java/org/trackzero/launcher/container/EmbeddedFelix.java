package org.trackzero.launcher.container;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.felix.framework.Felix;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceEvent;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.Version;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.wiring.FrameworkWiring;
import org.trackzero.api.part.BadInputException;

/** A silent framework with a temporary directory of its own, so that any number can run at once from one installation. */
final class EmbeddedFelix implements AutoCloseable {
    private static final long STOP_MILLISECONDS = 10_000;

    private final Storage storage;
    private final ClassPathConnector connector;
    private final Framework framework;

    /** {@code classPathCopies} has the copies of the jars for the first {@link #add}, or is empty. */
    EmbeddedFelix(String sharedPackages, Map<Path, Path> classPathCopies) throws IOException {
        connector = new ClassPathConnector(classPathCopies);
        storage = new Storage();
        Map<String, String> all = new HashMap<>();
        all.put(
                Constants.FRAMEWORK_STORAGE,
                storage.resolve(Storage.FRAMEWORK_CACHE).toString());
        all.put(Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, sharedPackages);
        all.put("felix.fileinstall.tmpdir", storage.resolve("fileinstall").toString());
        all.put("felix.log.level", "0");
        all.put("felix.cache.locking", "false");
        all.put("felix.resolver.parallelism", "1");
        all.put("felix.service.urlhandlers", "false");
        all.put("felix.cm.pm", "memory");
        all.put("gosh.args", "--nointeractive --noshutdown");
        framework = new Felix(all, connector);
    }

    void start() throws BundleException {
        framework.start();
    }

    private BundleContext context() {
        BundleContext context = framework.getBundleContext();
        if (context == null) {
            throw new BadInputException("the framework has stopped");
        }
        return context;
    }

    /** Installs all the jars before it starts any, so their order does not matter. */
    void add(List<Path> jars) {
        Map<Path, Bundle> bundles = new LinkedHashMap<>();
        jars.forEach(jar -> bundles.put(jar, install(jar)));
        // All at once is quicker. One that cannot be resolved says why when it is started.
        framework.adapt(FrameworkWiring.class).resolveBundles(bundles.values());
        connector.disconnect(bundles.values());
        bundles.forEach((jar, bundle) -> {
            try {
                if (bundle.getHeaders("").get(Constants.FRAGMENT_HOST) == null) {
                    bundle.start();
                }
            } catch (BundleException e) {
                throw new BadInputException(jar + ": cannot start: " + e.getMessage(), e);
            }
        });
    }

    /** Leaves the bundle for the caller to start. */
    Bundle install(Path jar) {
        String location = jar.toUri().toString();
        try (InputStream in = connector.canConnect(location) ? null : Files.newInputStream(jar)) {
            return context().installBundle(location, in);
        } catch (BundleException | IOException e) {
            throw new BadInputException(jar + ": cannot be installed: " + e.getMessage(), e);
        }
    }

    /** Uses only the framework's API, so that machines wait for the grace period for another version of the bundle. */
    void uninstall(String name, Version version) throws BundleException {
        for (Bundle bundle : context().getBundles()) {
            if (name.equals(bundle.getSymbolicName()) && version.equals(bundle.getVersion())) {
                bundle.uninstall();
                framework.adapt(FrameworkWiring.class).refreshBundles(List.of(bundle));
            }
        }
    }

    void register(String type, Object service) {
        context().registerService(type, service, null);
    }

    /** Passes each service of {@code type} that is registered from now on to {@code consumer}, on the registering thread. */
    <T> void onService(Class<T> type, Consumer<T> consumer) {
        BundleContext context = context();
        context.addServiceListener(event -> {
            if (event.getType() == ServiceEvent.REGISTERED
                    && List.of((String[]) event.getServiceReference().getProperty(Constants.OBJECTCLASS))
                            .contains(type.getName())) {
                consumer.accept(type.cast(context.getService(event.getServiceReference())));
            }
        });
    }

    <T> T service(Class<T> type) {
        ServiceReference<T> reference = context().getServiceReference(type);
        T service = reference == null ? null : context().getService(reference);
        if (service == null) {
            throw new BadInputException("no running bundle provides the service " + type.getName());
        }
        return service;
    }

    @Override
    public void close() throws BundleException, IOException {
        try {
            framework.stop();
            framework.waitForStop(STOP_MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            storage.close();
        }
    }
}

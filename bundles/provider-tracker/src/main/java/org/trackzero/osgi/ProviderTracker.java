package org.trackzero.osgi;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.util.tracker.ServiceTracker;
import org.osgi.util.tracker.ServiceTrackerCustomizer;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.subsystem.catalog.ModelRegistry;
import org.trackzero.subsystem.text.Names;

/** Keeps a {@link ModelRegistry} in line with the {@link ModelProvider} services. Any thread may use it. */
public final class ProviderTracker implements AutoCloseable {
    /** A framework property: for how many milliseconds a subsystem waits for the model of a bundle that has stopped. */
    private static final String GRACE_PROPERTY = "org.trackzero.grace";

    private static final Duration DEFAULT_GRACE = Duration.ofSeconds(2);
    private static final String CLASS_SUFFIX = ".class";

    private final BundleContext context;
    private final ModelRegistry registry;
    private final BooleanSupplier usesRemovedModels;
    private final Runnable afterRemoval;
    private final Consumer<String> warnings;
    private final Duration grace;
    private final ServiceTracker<ModelProvider, ModelProvider> tracker;
    private volatile boolean closed;

    /**
     * Adds the providers that are registered now, and starts following the service registry.
     *
     * @param usesRemovedModels whether any subsystem may run a provider's code after its bundle has stopped
     * @param afterRemoval runs after a provider has been removed, while its bundle can still load classes
     */
    public ProviderTracker(
            BundleContext context,
            ModelRegistry registry,
            BooleanSupplier usesRemovedModels,
            Runnable afterRemoval,
            Consumer<String> warnings) {
        this.context = context;
        this.registry = registry;
        this.usesRemovedModels = usesRemovedModels;
        this.afterRemoval = afterRemoval;
        this.warnings = warnings;
        grace = parseGrace(context.getProperty(GRACE_PROPERTY), warnings);
        tracker = new ServiceTracker<>(context, ModelProvider.class, new Customizer());
        tracker.open();
    }

    static Duration parseGrace(@Nullable String text, Consumer<String> warnings) {
        if (text != null && text.strip().matches("[0-9]{1,9}")) {
            return Duration.ofMillis(Long.parseLong(text.strip()));
        }
        if (text != null) {
            warnings.accept(GRACE_PROPERTY + " must be a number of milliseconds, not " + Names.quote(text));
        }
        return DEFAULT_GRACE;
    }

    public ModelRegistry getRegistry() {
        return registry;
    }

    /** Stops following the service registry. The models that are present stay. */
    @Override
    public void close() {
        closed = true;
        tracker.close();
    }

    private static int getRanking(ServiceReference<?> service) {
        return service.getProperty(Constants.SERVICE_RANKING) instanceof Integer ranking ? ranking : 0;
    }

    private static String describeOrigin(@Nullable Bundle bundle) {
        return bundle == null
                ? "a stopped bundle"
                : "bundle " + bundle.getSymbolicName() + " [" + bundle.getBundleId() + "]";
    }

    /** A bundle that has been updated can load no more classes, and its parts need theirs until they are replaced. */
    private static void loadAllClasses(Bundle bundle) {
        BundleWiring wiring = bundle.adapt(BundleWiring.class);
        if (wiring == null) {
            return;
        }
        int options = BundleWiring.LISTRESOURCES_LOCAL | BundleWiring.LISTRESOURCES_RECURSE;
        for (String resource : wiring.listResources("/", "*" + CLASS_SUFFIX, options)) {
            if (!resource.endsWith("-info" + CLASS_SUFFIX)) {
                loadClass(resource.substring(0, resource.length() - CLASS_SUFFIX.length()), wiring);
            }
        }
    }

    private static void loadClass(String path, BundleWiring wiring) {
        try {
            wiring.getClassLoader().loadClass(path.replace('/', '.'));
        } catch (ClassNotFoundException | LinkageError _) {
            // It needs an optional import that is absent, so no part can be using it.
        }
    }

    private final class Customizer implements ServiceTrackerCustomizer<ModelProvider, ModelProvider> {
        @Override
        public @Nullable ModelProvider addingService(ServiceReference<ModelProvider> service) {
            ModelProvider provider = context.getService(service);
            try {
                if (provider != null) {
                    registry.add(provider, getRanking(service), describeOrigin(service.getBundle()));
                }
            } catch (BadInputException e) {
                warnings.accept(String.valueOf(e.getMessage()));
            }
            return provider;
        }

        @Override
        public void modifiedService(ServiceReference<ModelProvider> service, ModelProvider provider) {
            registry.rerank(provider, getRanking(service));
        }

        @Override
        public void removedService(ServiceReference<ModelProvider> service, ModelProvider provider) {
            if (!closed) {
                Bundle bundle = service.getBundle();
                if (bundle != null
                        && bundle.getBundleId() != Constants.SYSTEM_BUNDLE_ID
                        && usesRemovedModels.getAsBoolean()) {
                    loadAllClasses(bundle);
                }
                registry.remove(provider, grace);
                afterRemoval.run();
            }
            context.ungetService(service);
        }
    }
}

package org.trackzero.runtime.impl;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;
import org.osgi.service.component.runtime.ServiceComponentRuntime;
import org.trackzero.api.text.PlainText;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.MachineSpec;
import org.trackzero.osgi.ProviderTracker;
import org.trackzero.runtime.Machines;
import org.trackzero.runtime.ManagedMachine;

/** Keeps the catalog consistent with the service registry, and creates configurations for callers. */
@Component(immediate = true)
public final class MachinesComponent implements Machines {
    /** Allows any bundle to receive a configuration. */
    static final String ANY_LOCATION = "?";

    private final Catalog catalog = new Catalog();
    private final Requests requests = new Requests();
    private final ConfigurationAdmin admin;
    private @Nullable ProviderTracker providers;
    private volatile @Nullable Warnings log;

    @Activate
    public MachinesComponent(@Reference ConfigurationAdmin admin, @Reference ServiceComponentRuntime components) {
        this.admin = admin;
        catalog.onHiding(this::warn);
        catalog.explainAbsences(new WaitingComponents(components)::reasons);
    }

    @Activate
    void activate(BundleContext context) {
        providers = new ProviderTracker(
                context, catalog, catalog::hasSelfRunningMachine, catalog::awaitLettingGo, this::warn);
    }

    @Reference(cardinality = ReferenceCardinality.OPTIONAL, policy = ReferencePolicy.DYNAMIC)
    void setLog(Warnings next) {
        log = next;
    }

    void unsetLog(Warnings removed) {
        if (removed.equals(log)) {
            log = null;
        }
    }

    /** In a container with no Log Service, warnings go to standard error. */
    void warn(String message) {
        Objects.requireNonNullElse(log, text -> System.err.println("trackzero: " + PlainText.of(text)))
                .warn(message);
    }

    Requests requests() {
        return requests;
    }

    @Deactivate
    void deactivate() {
        if (providers != null) {
            providers.close();
        }
    }

    @Override
    public Catalog catalog() {
        return catalog;
    }

    @Override
    public ManagedMachine start(MachineSpec spec, Consumer<String> warnings) {
        return configure(spec, warnings, false);
    }

    @Override
    public ManagedMachine startWithScratchDisks(MachineSpec spec, Consumer<String> warnings) {
        return configure(spec, warnings, true);
    }

    private ManagedMachine configure(MachineSpec spec, Consumer<String> warnings, boolean scratchDisks) {
        try {
            // Configuration Admin would generate a name with a secure random generator, which is slow to start.
            String name = Long.toHexString(ThreadLocalRandom.current().nextLong());
            Configuration configuration = admin.getFactoryConfiguration(FACTORY_PID, name, ANY_LOCATION);
            try {
                return requests.deliver(configuration, spec.keys(), warnings, scratchDisks);
            } catch (RuntimeException e) {
                configuration.delete();
                throw e;
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot store the machine's configuration", e);
        }
    }
}

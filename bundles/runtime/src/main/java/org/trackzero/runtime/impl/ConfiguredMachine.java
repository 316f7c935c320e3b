package org.trackzero.runtime.impl;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.bundle.Capability;
import org.osgi.framework.BundleContext;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.ConfigurationPolicy;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Modified;
import org.osgi.service.component.annotations.Reference;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineSpec;
import org.trackzero.runtime.Bundles;
import org.trackzero.runtime.Machines;
import org.trackzero.runtime.ManagedMachine;

/**
 * The component that Declarative Services creates for each factory configuration. It registers the
 * {@link ManagedMachine} itself: Declarative Services would load every class in that interface's methods, and one is
 * the scenario language's.
 */
@Component(
        configurationPid = Machines.FACTORY_PID,
        configurationPolicy = ConfigurationPolicy.REQUIRE,
        service = {})
@Capability(namespace = "osgi.service", attribute = "objectClass:List<String>=org.trackzero.runtime.ManagedMachine")
@Capability(namespace = "osgi.service", attribute = "objectClass:List<String>=org.trackzero.machine.Machine")
public final class ConfiguredMachine {
    private final BundleContext context;
    private final Catalog catalog;
    private final Optional<Requests.Request> request;
    private final StoredKeys stored;
    private final MachineSupervisor supervisor;
    private final FailureReporter failureReporter;
    private final MachineHandle handle;
    private final ShutdownWatch shutdown;
    private final Runnable catalogWatcher = this::onCatalogChange;
    private @Nullable ServiceRegistration<ManagedMachine> registration;

    @Activate
    public ConfiguredMachine(
            BundleContext context,
            Map<String, Object> properties,
            @Reference Machines service,
            @Reference ConfigurationAdmin admin,
            @Reference Bundles bundles) {
        this.context = context;
        MachinesComponent machines = (MachinesComponent) service;
        catalog = machines.catalog();
        String pid = String.valueOf(properties.get(Constants.SERVICE_PID));
        String name =
                pid.length() > Machines.FACTORY_PID.length() ? pid.substring(Machines.FACTORY_PID.length() + 1) : pid;
        request = machines.requests().claim(pid);
        Consumer<String> warnings = request.map(Requests.Request::warnings)
                .orElse(message -> machines.warn("machine " + name + ": " + message));
        stored = new StoredKeys(context, admin, pid, properties);
        supervisor = new MachineSupervisor(context, catalog, pid, properties, spec -> start(spec, warnings));
        failureReporter = new FailureReporter(supervisor, warnings, request.isPresent());
        handle = new MachineHandle(name, supervisor, stored, failureReporter, bundles);
        shutdown = new ShutdownWatch(context, this::closeMachine);
    }

    private Machine start(MachineSpec spec, Consumer<String> warnings) {
        Machine machine = request.map(Requests.Request::scratchDisks).orElse(false)
                ? Machine.startWithScratchDisks(spec, catalog, warnings)
                : Machine.start(spec, catalog, warnings);
        machine.disks().onFailure(failureReporter::saveFailed);
        machine.onKeysRestored(restored -> handle.store(restored, ""));
        return machine;
    }

    @Activate
    void activate(Map<String, Object> properties) {
        context.addBundleListener(shutdown);
        try {
            if (request.isPresent()) {
                supervisor.reconcile().join();
            }
        } catch (RuntimeException | Error e) {
            // The caller must receive every failure, or it would wait until its timeout.
            supervisor.close();
            request.orElseThrow().outcome().completeExceptionally(e);
            return;
        }
        catalog.watch(catalogWatcher);
        onCatalogChange();
        registration = context.registerService(
                ManagedMachine.class, handle, FrameworkUtil.asDictionary(getPublicProperties(properties)));
        request.ifPresent(waiting -> waiting.outcome().complete(handle));
    }

    /** A leading dot marks a private property. */
    private static Map<String, Object> getPublicProperties(Map<String, Object> properties) {
        Map<String, Object> visible = new HashMap<>(properties);
        visible.keySet().removeIf(key -> key.startsWith("."));
        return visible;
    }

    @Modified
    void modified(Map<String, Object> properties) {
        if (stored.applyExternalChange(properties, supervisor::setDesiredState)) {
            failureReporter.clearLastFailure();
        }
        failureReporter.reportOutcome(supervisor::reconcile);
        if (registration != null) {
            registration.setProperties(FrameworkUtil.asDictionary(getPublicProperties(properties)));
        }
    }

    /**
     * Starts or stops the machine as its host's model is registered or unregistered. The machine swaps its other parts
     * by itself.
     */
    private void onCatalogChange() {
        failureReporter.reportOutcome(supervisor::reconcile);
    }

    @Deactivate
    void deactivate() {
        catalog.unwatch(catalogWatcher);
        context.removeBundleListener(shutdown);
        if (registration != null) {
            registration.unregister();
        }
        closeMachine();
    }

    private void closeMachine() {
        supervisor.close();
        failureReporter.logSaveFailures();
    }
}

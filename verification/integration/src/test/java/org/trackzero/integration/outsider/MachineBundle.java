package org.trackzero.integration.outsider;

import java.util.List;
import java.util.Map;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.api.part.Preset;

/** Publishes one more built-in machine, {@code homebrew}. */
public final class MachineBundle implements BundleActivator {
    @Override
    public void start(BundleContext context) {
        Preset machine = new Preset("homebrew", "A BBC Micro with no board", Map.of("host", "threaded", "seed", "7"));
        context.registerService(ModelProvider.class, () -> List.of(machine), null);
    }

    @Override
    public void stop(BundleContext context) {}
}

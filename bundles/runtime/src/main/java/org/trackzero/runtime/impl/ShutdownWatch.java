package org.trackzero.runtime.impl;

import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.Constants;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.framework.wiring.BundleWiring;

/**
 * Runs {@code action} when the framework or Declarative Services begins to stop, so that disks are saved while their
 * formats are still available.
 */
record ShutdownWatch(BundleContext context, Runnable action) implements SynchronousBundleListener {
    @Override
    public void bundleChanged(BundleEvent event) {
        if (event.getType() == BundleEvent.STOPPING && stopsAllMachines(event.getBundle())) {
            action.run();
        }
    }

    private boolean stopsAllMachines(Bundle bundle) {
        return bundle.getBundleId() == Constants.SYSTEM_BUNDLE_ID
                || context.getBundle().adapt(BundleWiring.class).getRequiredWires("osgi.extender").stream()
                        .anyMatch(wire -> wire.getProvider().getBundle().equals(bundle));
    }
}

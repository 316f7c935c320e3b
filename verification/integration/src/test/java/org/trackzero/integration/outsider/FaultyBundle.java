package org.trackzero.integration.outsider;

import java.util.List;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.trackzero.api.cable.Drive;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.cable.DriveOptions;
import org.trackzero.api.part.ModelProvider;

/** Publishes {@code faulty}, a drive model that throws instead of making a drive. */
public final class FaultyBundle implements BundleActivator {
    private record Faulty(String name, String description) implements DriveModel {
        @Override
        public Drive create(DriveOptions options) {
            throw new UnsupportedOperationException("the belt has snapped");
        }
    }

    @Override
    public void start(BundleContext context) {
        context.registerService(ModelProvider.class, () -> List.of(new Faulty("faulty", "Throws")), null);
    }

    @Override
    public void stop(BundleContext context) {}
}

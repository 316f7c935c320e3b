package org.trackzero.integration.outsider;

import java.util.List;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.drive.DriveBuilder;
import org.trackzero.drive.Mechanism;

/** Publishes the drive model {@code my-drive}. */
public final class DriveBundle implements BundleActivator {
    public static final String IMPORTS =
            "org.osgi.framework,org.trackzero.api.cable,org.trackzero.api.part,org.trackzero.drive";

    @Override
    public void start(BundleContext context) {
        DriveModel model = new DriveBuilder("my-drive", "My drive", Mechanism.FIVE_INCH_96_TPI).build();
        context.registerService(ModelProvider.class, () -> List.of(model), null);
    }

    @Override
    public void stop(BundleContext context) {}
}

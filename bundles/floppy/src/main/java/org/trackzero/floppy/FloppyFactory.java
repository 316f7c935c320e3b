package org.trackzero.floppy;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.Constants;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.trackzero.osgi.ProviderTracker;
import org.trackzero.subsystem.catalog.ModelRegistry;

/**
 * The OSGi service that builds hot-wired {@link Floppy} objects. They follow the service registry: the bundle of a drive,
 * chip, board or image format may be installed, updated or removed at any time. Any thread may use it.
 *
 * <pre>
 * &#64;Reference FloppyFactory floppies;
 *
 * Floppy floppy = floppies.newBoardBuilder("acorn-1770").cpuHertz(2_000_000).build();
 * </pre>
 */
@Component(service = FloppyFactory.class, immediate = true)
public final class FloppyFactory {
    private final BundleContext context;
    private final List<Floppy> floppies = new CopyOnWriteArrayList<>();
    private final SynchronousBundleListener shutdownListener = this::saveIfFrameworkStops;
    private @Nullable ProviderTracker tracker;

    /**
     * Called by Declarative Services. The registry is first read when an object is built.
     *
     * @param context this bundle's
     */
    @Activate
    public FloppyFactory(BundleContext context) {
        this.context = context;
    }

    /**
     * Starts building a board with its default chip and drives, as {@link Floppy#board(String)} does.
     *
     * @param name the board's name, such as {@code acorn-1770}; {@link FloppyBuilder#build} looks it up
     * @return a new builder
     */
    public FloppyBuilder newBoardBuilder(String name) {
        return new FloppyBuilder(this::getRegistry, this::addFloppy, name);
    }

    /**
     * Starts building a chip with no board, as {@link Floppy#chip} does.
     *
     * @param name the chip's name, such as {@code wd1770}; {@link FloppyBuilder#build} looks it up
     * @return a new builder
     */
    public FloppyBuilder newChipBuilder(String name) {
        return new FloppyBuilder(this::getRegistry, this::addFloppy, null).chip(name);
    }

    private synchronized ModelRegistry getRegistry() {
        if (tracker == null) {
            ModelRegistry registry = new ModelRegistry();
            registry.onHiding(Platform.CURRENT::logWarning);
            tracker = new ProviderTracker(
                    context, registry, registry::hasSubscribers, () -> {}, Platform.CURRENT::logWarning);
            context.addBundleListener(shutdownListener);
        }
        return tracker.getRegistry();
    }

    private void addFloppy(Floppy floppy) {
        floppies.removeIf(Floppy::isClosed);
        floppies.add(floppy);
    }

    /** The formats may stop before the emulator's bundle does. */
    private void saveIfFrameworkStops(BundleEvent event) {
        if (event.getType() == BundleEvent.STOPPING && event.getBundle().getBundleId() == Constants.SYSTEM_BUNDLE_ID) {
            floppies.forEach(Floppy::saveIfOpen);
        }
    }

    /** Objects that are still open keep the parts that they have. */
    @Deactivate
    void deactivate() {
        floppies.forEach(Floppy::saveIfOpen);
        synchronized (this) {
            if (tracker != null) {
                context.removeBundleListener(shutdownListener);
                tracker.close();
            }
        }
    }
}

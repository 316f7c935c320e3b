package org.trackzero.integration.outsider;

import java.util.List;
import java.util.Set;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.host.Firmware;
import org.trackzero.api.host.Host;
import org.trackzero.api.host.HostModel;
import org.trackzero.api.part.ModelProvider;

/** Publishes {@link ThreadedHost} as {@code threaded}. */
public final class HostBundle implements BundleActivator, HostModel {
    @Override
    public void start(BundleContext context) {
        context.registerService(ModelProvider.class, () -> List.of(this), null);
    }

    @Override
    public void stop(BundleContext context) {}

    @Override
    public String name() {
        return "threaded";
    }

    @Override
    public String description() {
        return "A computer with a thread of its own";
    }

    @Override
    public List<AddressRange> ranges() {
        return List.of(new AddressRange(0xFC00, 0xFEFF));
    }

    @Override
    public Set<String> inputLines() {
        return Set.of("nmi");
    }

    @Override
    public Host create(Backplane backplane, Firmware firmware) {
        return new ThreadedHost(backplane);
    }
}

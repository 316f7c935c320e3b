package org.trackzero.integration.outsider;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.host.Firmware;
import org.trackzero.api.host.HaltedHost;
import org.trackzero.api.host.Host;
import org.trackzero.api.host.HostModel;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.api.wire.Line;

/** Publishes two hosts: {@code unmade} throws instead of being made, and {@code unrun} when time passes. */
public final class BrokenHostBundle implements BundleActivator {
    private record Broken(String name, String description, List<AddressRange> ranges, Set<String> inputLines)
            implements HostModel {
        Broken(String name) {
            this(name, "Throws", List.of(), Set.of());
        }

        @Override
        public Host create(Backplane backplane, Firmware firmware) {
            if (name.equals("unmade")) {
                throw new UnsupportedOperationException("the fuse has blown");
            }
            return new HaltedHost(backplane, 1) {
                @Override
                public void runUntil(long instant) {
                    throw new UnsupportedOperationException("the fuse has blown");
                }

                @Override
                public Bus bus() {
                    throw new UnsupportedOperationException("there is no bus");
                }

                @Override
                public Map<String, Line> lines() {
                    return Map.of();
                }
            };
        }
    }

    @Override
    public void start(BundleContext context) {
        context.registerService(ModelProvider.class, () -> List.of(new Broken("unmade"), new Broken("unrun")), null);
    }

    @Override
    public void stop(BundleContext context) {}
}

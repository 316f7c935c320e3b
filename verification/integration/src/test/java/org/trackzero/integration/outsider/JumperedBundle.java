package org.trackzero.integration.outsider;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.bus.ByteBus;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.host.Firmware;
import org.trackzero.api.host.HaltedHost;
import org.trackzero.api.host.Host;
import org.trackzero.api.host.HostModel;
import org.trackzero.api.part.Adjustable;
import org.trackzero.api.part.Configurable;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.api.part.Setting;
import org.trackzero.api.part.Settings;
import org.trackzero.api.wire.Line;

/** Publishes the host {@code jumpered}, which shows its setting {@code host.links} at address 0 of its memory. */
public final class JumperedBundle implements BundleActivator {
    private static final Setting<Long> LINKS = Setting.number("links", "The links on the board", 5, 0, 15);

    private record Jumpered(
            String name, String description, List<AddressRange> ranges, Set<String> inputLines, Settings values)
            implements HostModel, Configurable<HostModel> {
        Jumpered(Settings values) {
            this("jumpered", "Has links", List.of(), Set.of(), values);
        }

        @Override
        public List<Setting<?>> settings() {
            return List.of(LINKS);
        }

        @Override
        public HostModel with(Settings next) {
            return new Jumpered(next);
        }

        @Override
        public Host create(Backplane backplane, Firmware firmware) {
            Computer computer = new Computer(backplane);
            computer.adjust(values);
            return computer;
        }
    }

    private static final class Computer extends HaltedHost implements Adjustable {
        Computer(Backplane backplane) {
            super(backplane, 1);
        }

        @Override
        public void adjust(Settings values) {
            memory().write(0, values.get(LINKS).intValue());
        }

        @Override
        public Bus bus() {
            return new ByteBus() {
                @Override
                protected int readByte(int address) {
                    return memory().read(address);
                }

                @Override
                protected int writeByte(int address, int value) {
                    return Access.DONE;
                }
            };
        }

        @Override
        public Map<String, Line> lines() {
            return Map.of();
        }
    }

    @Override
    public void start(BundleContext context) {
        context.registerService(ModelProvider.class, () -> List.of(new Jumpered(Settings.DEFAULTS)), null);
    }

    @Override
    public void stop(BundleContext context) {}
}

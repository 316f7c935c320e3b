package org.trackzero.machine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.host.Firmware;
import org.trackzero.api.host.HaltedHost;
import org.trackzero.api.host.Host;
import org.trackzero.api.host.HostModel;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.api.wire.Line;

/** A host that runs itself, here on the test's thread, is never blocked by the machine. */
class SelfRunningHostTest {
    private static final Duration LONG_GRACE = Duration.ofMinutes(1);

    private final Guest guest = new Guest("bare");
    private final Catalog catalog = guest.catalog;

    private static final class SelfRunningHost extends HaltedHost {
        private final Host plain;

        SelfRunningHost(Backplane backplane, Host plain) {
            super(backplane, 0);
            this.plain = plain;
        }

        @Override
        public boolean runsItself() {
            return true;
        }

        @Override
        public Bus bus() {
            return plain.bus();
        }

        @Override
        public Map<String, Line> lines() {
            return plain.lines();
        }
    }

    private record SelfRunningModel(HostModel plain) implements HostModel {
        @Override
        public String name() {
            return "self-running";
        }

        @Override
        public String description() {
            return "The bench, on a thread of its own";
        }

        @Override
        public List<AddressRange> ranges() {
            return plain.ranges();
        }

        @Override
        public Set<String> inputLines() {
            return plain.inputLines();
        }

        @Override
        public Host create(Backplane backplane, Firmware firmware) {
            return new SelfRunningHost(backplane, plain.create(backplane, firmware));
        }
    }

    private Machine startMachine() {
        HostModel model = new SelfRunningModel(guest.machine.hostModel());
        catalog.add(() -> List.of(model));
        Machine machine = Machine.start(
                MachineSpec.of(Map.of("base", "bare", "host", model.name(), "drive.0", "mine"), catalog),
                catalog,
                guest.warnings::add);
        machine.backplane().applyChanges();
        return machine;
    }

    @Test
    void isSuspendedDuringAnUpdateAndKeepsThePartsState() {
        ModelProvider original = Copies.drive("mine", Copies.FAITHFUL);
        catalog.add(original);
        Machine machine = startMachine();
        Backplane backplane = machine.backplane();
        machine.ribbon().slot(0).drive().placeHead(7);

        catalog.remove(original, LONG_GRACE);
        catalog.awaitLettingGo();
        backplane.applyChanges();
        assertThat(backplane.isSuspended()).isTrue();
        catalog.add(Copies.drive("mine", Copies.FAITHFUL));
        backplane.applyChanges();

        assertThat(backplane.isSuspended()).isFalse();
        assertThat(machine.ribbon().slot(0).cylinder()).isEqualTo(7);
        assertThat(guest.warnings).isEmpty();
    }

    @Test
    void pullsThePartOutWhenTheGracePeriodEnds() {
        ModelProvider original = Copies.drive("mine", Copies.FAITHFUL);
        catalog.add(original);
        Machine machine = startMachine();

        catalog.remove(original, Duration.ofMillis(20));
        while (machine.backplane().hasChanges()) {
            machine.backplane().applyChanges();
        }

        assertThat(machine.backplane().isSuspended()).isFalse();
        assertThat(machine.value("drive.0")).isEqualTo("none");
    }

    @Test
    void aCallOnTheHostsOwnThreadRunsAtOnce() {
        catalog.add(Copies.drive("mine", Copies.FAITHFUL));
        Machine machine = startMachine();

        assertThat(machine.call(() -> machine.value("drive.0"))).isEqualTo("mine");
    }
}

package org.trackzero.machine;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.trackzero.api.adapter.Driver;
import org.trackzero.api.adapter.Transfer;
import org.trackzero.api.bus.Width;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.time.Time;
import org.trackzero.api.wire.Line;
import org.trackzero.codec.DiskLayout;

/** Works a machine through its host's bus and its adapter's driver. */
final class Guest {
    static final long MS = Time.MILLISECOND;

    final Catalog catalog = Catalog.fromClassPath();
    final List<String> warnings = new CopyOnWriteArrayList<>();
    final Machine machine;

    /** Takes a built-in machine, then keys and values in turn. */
    Guest(String base, String... keysAndValues) {
        MachineSpec spec = MachineSpec.load(base, catalog);
        for (int i = 0; i < keysAndValues.length; i += 2) {
            spec = spec.with(keysAndValues[i], keysAndValues[i + 1], Path.of(""));
        }
        machine = Machine.start(spec, catalog, warnings::add);
    }

    Guest with(String layout) {
        machine.disks().insert(0, DiskLayout.named(layout).orElseThrow().formatted());
        return this;
    }

    Driver driver() {
        return machine.driver().orElseThrow();
    }

    int read(int address) {
        return machine.host().bus().read(address, Width.BYTE);
    }

    void write(int address, int value) {
        machine.host().bus().write(address, Width.BYTE, value);
    }

    Line line(String name) {
        return machine.host().lines().get(name);
    }

    void pass(long nanos) {
        machine.host().runUntil(machine.host().now() + nanos);
    }

    /** Runs a command until BUSY falls, and leaves the status unread. */
    byte[] run(int command, byte... outgoing) {
        Transfer transfer = outgoing.length == 0 ? driver().receive(3) : driver().send(3, outgoing);
        driver().write(0, command);
        while (machine.controller().line(Controller.Output.BUSY).asserted()) {
            assertThat(machine.host().now()).isLessThan(1000 * Time.SECOND);
            machine.host().runUntil(machine.backplane().deadline().due());
            if (machine.controller().line(Controller.Output.DATA_REQUEST).asserted()) {
                transfer.serve();
            }
        }
        return transfer.received();
    }
}

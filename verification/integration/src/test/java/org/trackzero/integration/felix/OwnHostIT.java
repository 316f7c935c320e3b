package org.trackzero.integration.felix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.trackzero.api.bus.Memory;
import org.trackzero.integration.NoiseDisks;
import org.trackzero.integration.TestBundle;
import org.trackzero.integration.outsider.HostBundle;
import org.trackzero.integration.outsider.ThreadedHost;
import org.trackzero.machine.Machine;
import org.trackzero.runtime.ManagedMachine;

/** A third party's container, whose host bundle has its own thread and scheduler. */
@ExtendWith(InFelix.class)
public class OwnHostIT {
    private static final int TRACK_BYTES = 2560;

    @Test
    public void readsADiskAndSwapsADrive(BundleContext context) throws Exception {
        try (Probe probe = new Probe(context)) {
            byte[] track = Arrays.copyOf(NoiseDisks.ssd(), TRACK_BYTES);
            Map<String, String> keys = new HashMap<>(Map.of("base", "bbc-b", "host", "threaded"));
            keys.put("disk.0", probe.file("disk.ssd", NoiseDisks.ssd()).toString());
            probe.configure("own", keys);
            ManagedMachine managed = probe.service(ManagedMachine.class);
            assertThatThrownBy(managed::machine).hasMessageContainingAll("unknown host 'threaded'", "bbc", "atari");

            Path jar = TestBundle.write(probe.path("host.jar"), HostBundle.class, ThreadedHost.class);
            Bundle host = context.installBundle(jar.toUri().toString());
            host.start();
            Machine machine = probe.service(Machine.class);
            Thread thread = machine.call(Thread::currentThread);
            assertThat(thread.getName()).isEqualTo("threaded-host");
            assertThat(readTrack(machine)).isEqualTo(track);

            keys.put("drive.0", "35-80ds");
            probe.configure("own", keys);
            Probe.await(
                    "the drive is swapped",
                    () -> machine.call(() -> machine.value("drive.0")).equals("35-80ds"));
            assertThat(readTrack(machine)).isEqualTo(track);

            managed.set("drive.0", "525-80ds");
            assertThat(machine.call(() -> machine.value("drive.0"))).isEqualTo("525-80ds");

            host.stop();
            assertThat(machine.isClosed()).isTrue();
            assertThat(thread.isAlive()).isFalse();
            assertThat(probe.has(Machine.class)).isFalse();
        }
    }

    private static byte[] readTrack(Machine machine) {
        Memory memory = machine.host().memory();
        machine.call(() -> {
            IntStream.range(0, TRACK_BYTES).forEach(address -> memory.write(address, 0xAA));
            memory.write(ThreadedHost.MAILBOX, 1);
            return memory;
        });
        Probe.await("the guest has read the track", () -> machine.call(() -> memory.read(ThreadedHost.MAILBOX)) == 0);
        return machine.call(() -> {
            byte[] bytes = new byte[TRACK_BYTES];
            IntStream.range(0, TRACK_BYTES).forEach(address -> bytes[address] = (byte) memory.read(address));
            return bytes;
        });
    }
}

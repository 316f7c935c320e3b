package org.trackzero.integration.felix;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.trackzero.api.disk.Encoding;
import org.trackzero.runtime.Machines;
import org.trackzero.testkit.StatusBit;
import org.trackzero.testkit.TestBench;

/** A user's Pax Exam test: the testkit provisions the bundles, and its driver works inside the probe. */
@ExtendWith(InFelix.ByTestkit.class)
public class TestkitIT {
    @Test
    public void aBenchDrivesAMachineInsideTheProbe(BundleContext context) throws IOException {
        assertThat(FrameworkUtil.getBundle(TestBench.class).getSymbolicName()).isEqualTo("org.trackzero.testkit");
        try (Probe probe = new Probe(context);
                TestBench bench = TestBench.on(probe.service(Machines.class))) {
            bench.start("bbc-b", "drive.0=35-80ds")
                    .insertFormatted(0, "dfs-80")
                    .select(0, 0, Encoding.FM)
                    .exec(0x00)
                    .readSector(1)
                    .assertStatus(StatusBit.MOTOR_ON)
                    .assertFact("count", 256)
                    .play("bundle stop org.trackzero.drive.mechanics")
                    .assertFact("drive.0", "none");
        }
    }
}

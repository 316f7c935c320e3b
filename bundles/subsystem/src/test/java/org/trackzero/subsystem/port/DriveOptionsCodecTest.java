package org.trackzero.subsystem.port;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.trackzero.api.cable.DriveOptions;
import org.trackzero.api.cable.Rotation;

class DriveOptionsCodecTest {
    @Test
    void decodesWhatItEncodedWithNoRounding() {
        Random random = new Random(1);
        for (int i = 0; i < 200; i++) {
            DriveOptions options = DriveOptions.DEFAULT
                    .withRotation(Rotation.ofRpm(random.nextDouble(100, 1000)))
                    .withDoubleStep(random.nextBoolean())
                    .withSeed(random.nextLong())
                    .withStep(random.nextLong(1L << 40))
                    .withSpinUp(random.nextInt(1000))
                    .withWobble(random.nextDouble(0.5))
                    .withJitter(random.nextInt(5000));

            assertThat(DriveOptionsCodec.decode(DriveOptionsCodec.encode(options)))
                    .usingRecursiveComparison()
                    .isEqualTo(options);
        }
    }
}

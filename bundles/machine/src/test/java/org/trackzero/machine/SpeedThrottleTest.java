package org.trackzero.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackzero.api.part.BadInputException;

@Timeout(60)
class SpeedThrottleTest {
    private final Catalog catalog = Catalog.fromClassPath();
    private final BlockingQueue<String> warnings = new LinkedBlockingQueue<>();
    private final Machine machine = Machine.start(MachineSpec.load("bare", catalog), catalog, warnings::add);
    private final BlockingQueue<Long> beats = new LinkedBlockingQueue<>();
    private final SpeedThrottle throttle = machine.throttle();

    SpeedThrottleTest() {
        throttle.passTimeWith(nanos -> {
            machine.host().runUntil(machine.host().now() + nanos);
            if (nanos > 0) {
                beats.add(nanos);
            }
        });
    }

    @AfterEach
    void stop() {
        machine.close();
    }

    @ParameterizedTest
    @CsvSource({"0.01, 100000", "1, 10000000", "4, 40000000"})
    void eachHundredthOfASecondPassesItsShareOfTime(double speed, long nanos) throws InterruptedException {
        throttle.setSpeed(speed);

        throttle.go();

        assertThat(new long[] {beats.take(), beats.take(), beats.take()}).containsOnly(nanos);
    }

    @Test
    void changesAreTakenAtFullSpeedAndAPauseHoldsTheTime() throws InterruptedException {
        throttle.setSpeed(SpeedThrottle.UNTHROTTLED);
        throttle.go();
        beats.take();

        machine.set("drive.0", "525-40ss");
        throttle.pause();

        long paused = machine.call(machine.host()::now);
        assertThat(machine.call(() -> machine.value("drive.0"))).isEqualTo("525-40ss");
        assertThat(machine.call(machine.host()::now)).isEqualTo(paused).isPositive();
        beats.clear();
        throttle.go();
        beats.take();
        assertThat(machine.call(machine.host()::now)).isGreaterThan(paused);
    }

    @Test
    void aFailurePausesAndSaysWhy() throws InterruptedException {
        throttle.passTimeWith(nanos -> {
            throw new BadInputException("no such file");
        });

        throttle.go();

        assertThat(warnings.take()).isEqualTo("paused: no such file");
        assertThat(throttle.isRunning()).isFalse();
    }

    @Test
    void tooLowASpeedIsRefused() {
        assertThatThrownBy(() -> throttle.setSpeed(0.001)).isInstanceOf(BadInputException.class);
        assertThat(throttle.speed()).isEqualTo(1);
    }
}

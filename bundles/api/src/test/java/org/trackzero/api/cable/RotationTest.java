package org.trackzero.api.cable;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.trackzero.api.disk.Track;
import org.trackzero.api.time.Time;

class RotationTest {
    @Test
    void sixTurnsAt360RpmAreASecondEvenAfterAYear() {
        Rotation rotation = Rotation.ofRpm(360);
        long seconds = 365L * 86_400;
        assertThat(rotation.startOf(6 * seconds)).isEqualTo(seconds * Time.SECOND);
        assertThat(rotation.turnAt(seconds * Time.SECOND)).isEqualTo(6 * seconds);
        assertThat(rotation.turnAt(seconds * Time.SECOND - 1)).isEqualTo(6 * seconds - 1);
    }

    @Test
    void theIndexPulseBeginsEachTurn() {
        Signal signal = new Signal(Track.BLANK, Rotation.RPM_300, 4_000_000, 0);
        assertThat(signal.index(203_999_999)).isTrue();
        assertThat(signal.index(204_000_000)).isFalse();
        assertThat(signal.nextIndex(200_000_000)).isEqualTo(400_000_000);
        assertThat(signal.nextIndexChange(200_000_000)).isEqualTo(204_000_000);
    }
}

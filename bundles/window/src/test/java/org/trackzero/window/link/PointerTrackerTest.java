package org.trackzero.window.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.trackzero.api.host.Mouse;
import org.trackzero.api.time.Time;

class PointerTrackerTest {
    @Test
    void thePointerIsHomedAtEachResolutionAndStaysInsideThePicture() {
        List<String> commands = new ArrayList<>();
        PointerTracker tracker = new PointerTracker(commands::add);
        Mouse.Extent low = new Mouse.Extent(320, 200);
        Mouse.Extent medium = new Mouse.Extent(640, 200);

        tracker.setTarget(0.5, 0.25);
        tracker.update(low, 0);
        tracker.update(low, Time.MILLISECOND);
        tracker.update(low, Time.SECOND);
        tracker.setTarget(1.5, -1);
        tracker.update(low, 2 * Time.SECOND);
        tracker.update(medium, 3 * Time.SECOND);
        tracker.update(medium, 4 * Time.SECOND);

        assertThat(commands)
                .containsExactly(
                        "mouse move -320 -200",
                        "mouse move 160 50",
                        "mouse move 159 -50",
                        "mouse move -640 -200",
                        "mouse move 639 0");
    }
}

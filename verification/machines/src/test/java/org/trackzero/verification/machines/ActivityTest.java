package org.trackzero.verification.machines;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.trackzero.api.controller.CommandLog;
import org.trackzero.api.time.Time;
import org.trackzero.api.wire.ActivityListener;
import org.trackzero.testkit.TestMachine;
import org.trackzero.testkit.WithMachine;

@WithMachine(value = "bare", set = "drive.0=525-40ds")
class ActivityTest {
    private final List<String> received = new ArrayList<>();

    private final ActivityListener listener = new ActivityListener() {
        @Override
        public void motor(boolean on, long at) {
            received.add("motor " + on);
        }

        @Override
        public void selected(int slot, int side, long at) {
            received.add("slot " + slot + " side " + side);
        }

        @Override
        public void stepped(int slot, boolean inward, int cylinder, long at) {
            received.add((inward ? "in to " : "out to ") + cylinder + " at " + at / Time.MILLISECOND + " ms");
        }

        @Override
        public void slotChanged(int slot, long at) {
            received.add("changed " + slot);
        }

        @Override
        public void busy(boolean on, long at) {
            received.add("busy " + on);
        }
    };

    @Test
    void aHostHearsLightsMotorAndStepsUntilItStopsListening(TestMachine test) {
        test.play("select none", "write track 0", "write data 2");
        test.machine().backplane().listen(listener);
        // A WD1772 at its rate 1 steps every 12 ms from its next tick, and stops the motor at the tenth idle pulse.
        test.insertFormatted(0, "pc-360").play("select 0", "exec 0x19", "wait 3s", "select 0 side 1");
        assertThat(received)
                .containsSubsequence(
                        "changed 0",
                        "slot 0 side 0",
                        "busy true",
                        "in to 1 at 1 ms",
                        "in to 2 at 13 ms",
                        "busy false",
                        "motor false",
                        "slot 0 side 1")
                .containsOnlyOnce("motor true")
                .hasSize(9);

        received.clear();
        test.machine().backplane().unlisten(listener);
        test.play("select 1", "select 0", "exec 0x09", "eject 0");
        assertThat(received).isEmpty();
    }

    @Test
    void aChipThatIsPulledOutIsNoLongerBusy(TestMachine test) {
        test.play("select 0", "write command 0x88", "wait 1ms");
        test.machine().backplane().listen(listener);
        test.set("chip", "none");
        assertThat(received).containsExactlyInAnyOrder("busy false", "motor false");
    }

    @Test
    void severalLogsHearEveryCommandOfWhicheverChipIsFitted(TestMachine test) {
        List<String> other = new ArrayList<>();
        CommandLog first = (from, to, words) -> received.add(words);
        test.machine().addLog(first);
        test.machine().controller().logTo((from, to, words) -> other.add(words));
        test.play("select 0", "exec 0x58", "set chip wd1770", "exec 0x78");
        test.machine().removeLog(first);
        test.exec(0x58);
        assertThat(received)
                .containsSubsequence("Step-in: 1 step", "Step-out: 1 step")
                .containsOnlyOnce("Step-in: 1 step");
        assertThat(other).containsSubsequence("Step-in: 1 step", "Step-out: 1 step", "Step-in: 1 step");
    }
}

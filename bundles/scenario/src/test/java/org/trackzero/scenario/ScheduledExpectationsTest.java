package org.trackzero.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScheduledExpectationsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        after 1s expect track 0;wait 10ms                      | 1
        wait 1ms;after 5 bytes expect track 0;wait 10s         | 2
        after 1ms after 1s expect track 0;wait 10ms            | 1
        after 1s after 1ms expect track 0;wait 10ms            | 1
        repeat 3;wait 1s;after 500ms expect track 0;end        | 3
        insert 0 blank;after 1s EXPECT file 0 A                | 2
        """)
    void anExpectationThatNeverRanFailsAtItsLine(String lines, int line) {
        try (Rig rig = new Rig("bare")) {
            ScenarioException failure = rig.failure(lines);
            assertThat(failure).hasMessageContaining("'expect' never ran");
            assertThat(failure.exitCode()).isEqualTo(1);
            assertThat(failure.line()).isEqualTo(line);
        }
    }

    @Test
    void aSessionKeepsItsExpectationsUntilItEnds() {
        try (Rig rig = new Rig("bare")) {
            rig.player.play(Scenario.parse(
                    "after 1s expect track 0\nafter 3s expect track 0\nafter 9s print track", "", Path.of("")));
            rig.player.play(Scenario.parse("wait 2s", "", Path.of("")));
            assertThatThrownBy(rig.player::requireNoPendingExpectations).hasMessageContaining("1 still pending");
            rig.player.requireNoPendingExpectations();
        }
    }

    @Test
    void anInterruptStopsOnlyTheRunningScenario() {
        try (Rig rig = new Rig("bare")) {
            Player[] player = new Player[1];
            player[0] = new Player(rig.machine, _ -> player[0].interrupt());
            assertThat(player[0].interrupt()).isFalse();
            assertThatThrownBy(() -> player[0].play(Scenario.parse("after 1s print time\nwait 5s", "", Path.of(""))))
                    .isInstanceOf(CancellationException.class);
            player[0].play(Scenario.parse("expect time 1s..2s", "", Path.of("")));
        }
    }
}

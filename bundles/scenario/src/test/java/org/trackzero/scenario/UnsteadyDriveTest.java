package org.trackzero.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnsteadyDriveTest {
    /** From rest it covers half the ground in its 1 s, which is 2.5 turns. The first takes the root of 0.4 s. */
    @Test
    void aSpindleGainsSpeedEvenly() {
        try (Rig rig = Rig.withDisk("bare", "dfs-80")) {
            rig.play("set drive.0.spin-up 1s;write command 0xD0;await index low;await index");
            assertThat(rig.fact("time")).isEqualTo("632455.533us");
            rig.play("repeat 2;await index low;await index;end;expect time 1100ms");
        }
    }

    /** A quarter of a revolution has passed, and the rest takes 150 ms at 300 rpm or 125 at 360. */
    @ParameterizedTest
    @ValueSource(strings = {"35-80ds", "teac-fd55f"})
    void aChangeOfSpeedDoesNotMakeTheDiskJump(String model) {
        try (Rig rig = Rig.withDisk("bare", "dfs-80")) {
            rig.play("set drive.0 " + model
                    + ";exec 0;await index low;await index;wait 50ms;set drive.0.rpm 360;await index");
            assertThat(rig.fact("took")).isEqualTo("125000.000us");
        }
    }

    @Test
    void wobbleChangesTheRateOfBytesButNotTheLengthOfATurn() {
        try (Rig rig = Rig.withDisk("bare", "dfs-80")) {
            rig.play(
                    "set drive.0.wobble 3%;exec 0;await index low;await index;await index low;await index;expect took 196.29ms");
            // Just after the index a cell takes 3% longer, and half a revolution later 3% less.
            for (String[] sector : new String[][] {{"0", "16900us..17000us"}, {"5", "15980us..16100us"}}) {
                rig.play("write sector " + sector[0] + ";write command 0x88;await drq;read data");
                rig.play("await intrq;expect took " + sector[1]);
            }
            assertThat(rig.fact("drive.0.wobble")).isEqualTo("3%");
        }
    }

    @Test
    void aTrackThatIsFormattedBeforeTheHeadHasSettledLosesItsStart() {
        try (Rig rig = Rig.withDisk("bare", "dfs-80")) {
            rig.play("set drive.0.settle 50ms;exec 0;await index low;await index;wait 190ms;exec 0x48");
            rig.play("exec 0xF8 0xFF*40 0*6 0xFE 0 0 1 0 0xF7 0xFF*1000 0*6 0xFE 0 0 2 0 0xF7 0xFF;exec 0xC8");
            assertThat(rig.fact("bytes")).startsWith("00000200");
        }
    }

    @Test
    void aRealModelGivesItsOwnFiguresUntilAKeyIsSet() {
        try (Rig rig = new Rig("bare")) {
            rig.play(
                    "set drive.0 shugart-sa400;set drive.0.settle 500us;print drive.0.step drive.0.settle drive.0.spin-up drive.0.jitter");
            assertThat(rig.printed)
                    .containsExactly(
                            "drive.0.step = 40ms",
                            "drive.0.settle = 0.5ms",
                            "drive.0.spin-up = 1000ms",
                            "drive.0.jitter = 0ns");
        }
    }

    @Test
    void aRunIsTheSameForOneSeedAndAcrossASnapshot(@TempDir Path directory) {
        try (Rig rig = Rig.withDisk("bare", "pc-720")) {
            rig.directory = directory;
            String read = "exec 0xE8;print sha256 time";
            rig.play(
                    "set drive.0 atari-sf314;set drive.0.wobble 2;set drive.0.jitter 900;write command 0xD0;wait 300ms");
            rig.play("snapshot a.tzs;" + read + ";restore a.tzs;" + read + ";restore a.tzs;set seed 5;" + read);
            assertThat(rig.printed.subList(2, 4)).isEqualTo(rig.printed.subList(0, 2));
            assertThat(rig.printed.get(4)).isNotEqualTo(rig.printed.get(0));
        }
    }
}

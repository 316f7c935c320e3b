package org.trackzero.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackzero.api.disk.Pitch;
import org.trackzero.codec.DiskLayout;

class FormatTest {
    @ParameterizedTest
    @CsvSource({
        "bbc-b, 525-80ds, 300, dfs-80ds",
        "bbc-b, 525-40ss, 306, dfs-40",
        "bbc-master, teac-fd55f, 300, adfs-l",
        "electron, shugart-sa400, 300, trs80-fm-35",
        "atari-st, 35-80ds, 300, st-720",
        "atari-st, 35-80ss, 300, st-440",
        "bare, 35-80ds, 295, pc-360"
    })
    void everySectorReadsBackAsFill(String machine, String drive, int rpm, String name) {
        DiskLayout layout = DiskLayout.named(name).orElseThrow();
        try (Rig rig = new Rig(machine)) {
            rig.play("set drive.0 " + drive + ";set drive.0.rpm " + rpm + ";insert 0 blank;format 0 " + name);
            assertThat(List.of(rig.fact("head.0"), rig.fact("track"))).containsExactly("0", "0x00");
            rig.play("scan 0;expect bad 0");
            assertThat(rig.bytes()).hasSize(layout.geometry().size()).containsOnly(layout.fill());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "fd1793, st-880, 'has only 2 zeros before each ID, so chip ''fd1793'' could not read it back: it requires 4'",
        "wd2797, dfs-40ds, 'has side 0 in the IDs of side 1, so chip ''wd2797'' could not read it back'"
    })
    void refusesALayoutThatTheChipCouldNotRead(String chip, String layout, String why) {
        try (Rig rig = new Rig("bare")) {
            rig.play("set chip " + chip + ";insert 0 blank");
            assertThat(rig.failure("format 0 " + layout)).hasMessageContaining(layout + " " + why);
            assertThat(rig.fact("changed.0")).isEqualTo("0");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "wd1773, pc-360, 720, 0",
        "fd1771, dfs-40ds, 800, 0",
        "fd1791, pc-360, 720, 0",
        "fd1793, dfs-40ds, 800, 0",
        "fd1795, pc-360, 720, 0",
        "fd1797, dfs-40, 400, 0"
    })
    void worksWithTheRestOfTheFamily(String chip, String layout, String good, String bad) {
        try (Rig rig = new Rig("bare")) {
            rig.play("set chip " + chip + ";insert 0 blank;format 0 " + layout + ";scan 0");
            assertThat(List.of(rig.fact("good"), rig.fact("bad"))).containsExactly(good, bad);
        }
    }

    @Test
    void keepsTheDoubleStepsOfAFortyTrackDisk() {
        try (Rig rig = Rig.withDisk("bbc-b", "dfs-40")) {
            rig.play("format 0 adfs-s;scan 0");
            assertThat(rig.fact("good")).isEqualTo("640");
            assertThat(rig.machine.disks().disk(0).orElseThrow().pitch()).isEqualTo(Pitch.TPI_48);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            protect 0 on                 | dfs-80 | the disk is write-protected
            set drive.0 525-40ds         | dfs-80 | dfs-80 requires 80 cylinders, but the drive reaches 42
            set drive.0.double-step true | dfs-80 | the drive reaches 43
            set drive.0 35-80ss          | adfs-l | adfs-l requires two sides
            """)
    void refusesWithoutWriting(String before, String layout, String why) {
        try (Rig rig = new Rig("bbc-b")) {
            ScenarioException failure = rig.failure("insert 0 blank;" + before + ";format 0 " + layout);
            assertThat(failure).hasMessageContaining("cannot format drive 0").hasMessageContaining(why);
            assertThat(failure.exitCode()).isEqualTo(2);
            assertThat(rig.fact("changed.0")).isEqualTo("0");
        }
    }

    @Test
    void refusesALayoutThatIsLongerThanATurn() {
        try (Rig rig = new Rig("bare")) {
            assertThat(rig.failure("set drive.0 teac-fd55g;insert 0 blank;format 0 dfs-80"))
                    .hasMessageContaining("exceeds the track capacity");
        }
    }
}

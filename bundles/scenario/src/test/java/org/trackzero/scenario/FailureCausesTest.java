package org.trackzero.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which of the log's hardware events a failure's report gives, and in which order. */
class FailureCausesTest {
    private static List<String> findCauses(String layout, String lines) {
        try (Rig rig = Rig.withDisk("bare", layout);
                Player player = Player.underTest(rig.machine, _ -> {}, Surroundings.PLAIN, () -> Path.of(""))) {
            player.play(Scenario.parse(("exec 0;" + lines).replace(';', '\n'), "test.tz", Path.of("")));
            return player.causes();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        st-720 | damage 0 track 0 sector 3 crc;exec 0x90                       | from sector 1: CRC Error at sector 3, because sector 3 has a bad data CRC on the disk
        st-720 | damage 0 track 0 sector 1 weak;exec 0x80                      | CRC Error, because sector 1 has weak bits on the disk
        st-720 | damage 0 track 0 sector 3 missing;exec 0x90                   | Record Not Found at sector 3, because sector 3 is missing from the track
        st-720 | damage 0 track 1 sector 9 missing;exec 0x90;exec 0x58;write sector 1;exec 0x90 | at sector 9, because sector 9 is missing from the track, whose last sector is 8
        st-720 | set drive.0 35-80ss;select 0 side 1;exec 0x80                 | sector 1: drive 0 is single-sided: side 1 was selected, and it used side 0
        st-720 | set drive.0.settle 2s;exec 0x58;exec 0x80                     | before its head had settled: the step and settle times total 2000 ms
        st-720 | set drive.0.jitter 2us;set drive.0.settle 9ms;exec 0x58;exec 0x80 | because drive 0 has a pulse jitter of 2000 ns
        st-720 | set drive.0.jitter 50ns;damage 0 track 0 sector 1 crc;exec 0x80 | CRC Error, because sector 1 has a bad data CRC on the disk
        st-720 | set drive.0.step 10ms;write data 20;exec 0x10;exec 0x80       | Record Not Found, because drive 0 lost 10 of 20 steps: the step interval was 6 ms, and its minimum is 10 ms; the head is on cylinder 10
        st-720 | set drive.0.rpm 360;exec 0x48;exec 0x80                       | because the data rate is 20.0% above nominal, at 360.0 rpm
        st-720 | write track 7;exec 0x80                                       | because the head is over track 0, and the track register is 7
        st-720 | protect 0 on;exec 0xA0                                        | Write Sector, track 0 sector 1: Write Protected
        st-720 | damage 0 track 0 sector 1 crc for 1 read;exec 0x80;exec 0x80  | on the disk; a retry succeeded
        st-720 | damage 0 track 0 sector 1 missing;write command 0x80;wait 700ms;write command 0xD0;wait 1ms | aborted by Force Interrupt, because sector 1 is missing from the track
        dfs-40 | set drive.0 shugart-sa400;wait 1s;repeat 36;exec 0x58;wait 50ms;end;exec 0x80 | because drive 0 cannot step beyond cylinder 34
        dfs-40 | set drive.0 teac-fd55g;exec 0x80;exec 0x48;exec 0x80 | because the data rate is 20.0% above nominal, at 360.0 rpm
        dfs-80 | set drive.0.rpm 330;exec 0xA0                                 | the write overran the ID of sector 2, at 330.0 rpm
        dfs-80 | set drive.0.rpm 330;exec 0xA0;write sector 2;exec 0x80        | Record Not Found, because the write overran the ID of sector 2, at 330.0 rpm
        """)
    void theOnlyCauseIsTheFault(String layout, String lines, String cause) {
        assertThat(findCauses(layout, lines)).singleElement().asString().endsWith(cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "set drive.0 atari-sf314;wait 1s;exec 0x58;exec 0x80",
                "set drive.0.step 10ms;write data 20;exec 0x10;exec 0",
                "exec 0x90",
                "select 0 fm;exec 0x80;select 0 mfm;exec 0x80",
                "set drive.0 35-80ss;select 0 side 1;exec 0x5C;select 0;exec 0x80",
                "set drive.0.wobble 1%;set drive.0.jitter 50ns;exec 0x80;exec 0xA0"
            })
    void harmlessEventsAreNoCauses(String lines) {
        assertThat(findCauses("st-720", lines)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        dfs-80   | 525-40ss      | scan: drive 0 is a 40-track drive with an 80-track disk: the track pitch lets it reach only even tracks
        dfs-80   | 525-40ds      | scan: drive 0 is a 40-track drive with an 80-track disk: the track pitch lets it reach only even tracks
        dfs-40   | shugart-sa400 | scan: drive 0 cannot step beyond cylinder 34, and the disk has 40 cylinders
        dfs-40ds | 525-40ss      | scan: drive 0 is single-sided, so side 1 of the disk was not read
        dfs-40   | teac-fd55g    | Read Address: Record Not Found, because the data rate is 20.0% above nominal, at 360.0 rpm
        """)
    void anIncompleteScanHasTheDrivesLimitAsItsOnlyCause(String layout, String drive, String cause) {
        assertThat(findCauses(layout, "set drive.0 " + drive + ";scan 0"))
                .singleElement()
                .asString()
                .contains(cause);
    }

    @Test
    void aScanOfABlankDiskReportsTheUnformattedTrack() {
        assertThat(findCauses("dfs-40", "insert 0 blank;scan 0"))
                .singleElement()
                .asString()
                .endsWith("is unformatted");
    }

    @Test
    void aScanReportsTheTrackPitchBeforeTheUnreadSide() {
        assertThat(findCauses("dfs-80ds", "set drive.0 525-40ss;scan 0"))
                .satisfiesExactly(
                        first -> assertThat(first).contains("40-track drive with an 80-track disk"),
                        second -> assertThat(second).contains("is single-sided"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "scan 0",
                "set drive.0 525-40ss;scan 0",
                "set drive.0 teac-fd55e;scan 0",
                "set drive.0 shugart-sa400;scan 0;set drive.0 525-40ss;scan 0",
                "set drive.0 525-40ss;format 0 dfs-40"
            })
    void aCompleteScanOrFormatHasNoCause(String lines) {
        assertThat(findCauses("dfs-40", lines)).isEmpty();
    }

    @Test
    void theLatestErrorComesFirst() {
        assertThat(
                        findCauses(
                                "st-720",
                                "damage 0 track 0 sector 1 crc;damage 0 track 0 sector 2 missing;exec 0x80;write sector 2;exec 0x80"))
                .satisfiesExactly(
                        first -> assertThat(first).contains("sector 2 is missing"),
                        second -> assertThat(second).contains("sector 1 has a bad data CRC"));
    }
}

package org.trackzero.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CausesTest {
    private static List<String> log(String layout, String lines) {
        try (Rig rig = Rig.withDisk("bare", layout)) {
            rig.play("trace -;" + lines);
            return rig.printed.stream()
                    .map(line -> line.replaceFirst(" *[0-9.]+us  ", ""))
                    .toList();
        }
    }

    /** With a tenth to spare it takes a pulse after 36 ms, which is every sixth: the 1st, 7th, 13th and 19th. */
    @Test
    void aSlowDriveSaysThatItLostSteps() {
        assertThat(log("dfs-40", "set drive.0 shugart-sa400;exec 0;write data 20;exec 0x10"))
                .contains(
                        "drive.0 swapped from 35-80ds to shugart-sa400",
                        "drive 0 lost 16 of 20 steps: the step interval was 6 ms, and its minimum is 40 ms; the head is on cylinder 4");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        dfs-80 | set drive.0.settle 30ms;exec 0;exec 0x58;exec 0x88            | drive 0 was used 24.[0-9] ms before its head had settled: the step and settle times total 30 ms
        dfs-80 | set drive.0.spin-up 0.5s;exec 0x88                            | drive 0 was used 500 ms before its spindle was up to speed: the spin-up time is 500 ms
        dfs-80 | set chip fd1793;set drive.0 shugart-sa800;wait 1s;exec 0;exec 0x80 | drive 0 was used 34.9 ms before its head was loaded: the head load time is 35 ms
        dfs-80 | exec 0;write command 0x88;await drq;wait 80us;read data;await intrq | a byte was served 16.0 us late: the byte period is 64 us, and 254 bytes were lost
        dfs-80 | exec 0;write command 0xA8;await intrq                         | a data request was not served before the command ended: .*
        dfs-80 | select 0 mfm;exec 0x88                                        | the density is wrong: the track is FM, and the chip is set to MFM
        dfs-80 | set drive.0.rpm 360;exec 0x88                                 | the data rate is 20.0% above nominal, at 360.0 rpm
        dfs-40 | set drive.0 525-80ds;write data 3;exec 0x1C                   | drive 0 is an 80-track drive with a 40-track disk: .*
        dfs-80 | set drive.0 525-40ds;write data 3;exec 0x1C                   | drive 0 is a 40-track drive with an 80-track disk: .*
        dfs-80 | exec 0xF8 0xFF*3000 0*6 0xFE 0 0 0 1 0xF7 0xFF*11 0*6 0xFB 1  | the track overran the index, which came 94 bytes after the data mark of the last of 1 sectors: one revolution held 3125 bytes
        dfs-80 | set drive.0.jitter 2us;exec 0x88                              | drive 0 has a pulse jitter of 2000 ns
        dfs-80 | damage 0 track 0 sector 3 crc;write sector 1;exec 0x90        | Read Sector, track 0 from sector 1: CRC Error at sector 3 .*
        dfs-80 | write sector 1;exec 0x90                                      | Read Sector, track 0 from sector 1: Record Not Found at sector 10 after .*
        dfs-80 | set chip fd1793                                               | chip swapped from wd1772 to fd1793
        """)
    void theLogSaysWhatTheHardwareDid(String layout, String lines, String cause) {
        assertThat(log(layout, lines)).anyMatch(line -> line.matches(cause));
    }

    @Test
    void aHealthyRunHasNoCauses() {
        assertThat(
                        log(
                                "dfs-80",
                                "exec 0;write data 9;exec 0x14;exec 0x80;exec 0xA0 1;exec 0xF0 0xFF*40 0*6 0xFE 0 0 0 0 0xF7 0xFF"))
                .allMatch(line -> line.matches("motor on|(Restore|Seek|Read Sector|Write Sector|Write Track).*"));
    }

    @Test
    void selectionsDuringWhichNothingHappenedAreFolded() {
        assertThat(log("dfs-80", "repeat 50;select 1;wait 1ms;select none;wait 1ms;end;select 0 side 1;exec 0x08"))
                .startsWith("100 selections with no activity", "drive 0 side 1 selected", "motor on");
    }
}

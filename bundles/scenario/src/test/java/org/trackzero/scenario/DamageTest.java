package org.trackzero.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DamageTest {
    @ParameterizedTest
    @CsvSource({
        "dfs-80, crc, 0x08",
        "dfs-80, weak, 0x08",
        "dfs-80, missing, 0x10",
        "pc-720, crc, 0x08",
        "pc-720, weak, 0x08",
        "pc-720, missing, 0x10"
    })
    void aSectorFailsSoManyTimesAndItsNeighboursNever(String layout, String defect, String status) {
        try (Rig rig = Rig.withDisk("bare", layout)) {
            rig.play("exec 0;damage 0 track 0 sector 3 " + defect + " for 2 reads");
            for (String expected : List.of(status, status, "0", "0")) {
                rig.play(
                        "write sector 2;exec 0x88;expect status 0 mask 0x1F;write sector 4;exec 0x88;expect status 0 mask 0x1F");
                rig.play("write sector 3;exec 0x88;expect status " + expected + " mask 0x1F");
            }
            assertThat(rig.bytes()).containsOnly(0xE5);
        }
    }

    @Test
    void damageForGoodStaysUntilTheSectorIsWritten() {
        try (Rig rig = Rig.withDisk("bare", "pc-720")) {
            rig.play("damage 0 track 5 side 1 sector 9 crc;damage 0 track 0 sector 1 weak;scan 0;expect bad 2");
            rig.play("write sector 1;exec 0xA8 7;scan 0");
            assertThat(rig.fact("bad")).isEqualTo("1");
        }
    }

    @Test
    void aSectorThatIsWrittenIsNotMendedWithItsOldBytes() {
        try (Rig rig = Rig.withDisk("bare", "pc-720")) {
            rig.play("exec 0;damage 0 track 0 sector 1 weak for 1 read;write sector 1;exec 0xA8 7");
            rig.play("damage 0 track 0 sector 1 missing for 1 read;exec 0x88;exec 0x88;expect status 0 mask 0x1F");
            assertThat(rig.bytes()).hasSize(512).containsOnly(7);
        }
    }

    @Test
    void theCountIsPartOfASnapshot(@TempDir Path directory) {
        try (Rig rig = Rig.withDisk("bare", "dfs-80")) {
            rig.directory = directory;
            rig.play("exec 0;damage 0 track 0 sector 1 crc for 2 reads;exec 0x88;snapshot a.tzs;exec 0x88;exec 0x88");
            rig.play("restore a.tzs;exec 0x88;expect status 0x88;exec 0x88");
            assertThat(rig.fact("status")).isEqualTo("0x80");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        damage 0 track 0 sector 77 crc           | has no sector 77 on track 0 side 0
        damage 1 track 0 sector 1 crc            | no disk in drive 1
        damage 0 track 0 sector 1 bent           | unknown kind of damage 'bent'
        damage 0 track 0 sector 1 crc for 0 reads | must be at least 1
        """)
    void whatCannotBeDoneIsRefused(String line, String why) {
        try (Rig rig = Rig.withDisk("bare", "dfs-80")) {
            assertThat(rig.failure(line)).hasMessageContaining(why);
        }
    }
}

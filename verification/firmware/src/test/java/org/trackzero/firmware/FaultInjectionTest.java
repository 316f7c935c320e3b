package org.trackzero.firmware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.disk.Disk;
import org.trackzero.filing.Attributes;
import org.trackzero.filing.FilingSystem;
import org.trackzero.scenario.Player;
import org.trackzero.scenario.Scenario;
import org.trackzero.scenario.ScenarioException;
import org.trackzero.scenario.Surroundings;

/** Each kind of fault is planted under unpatched firmware, and the report's first cause must name it. */
class FaultInjectionTest {
    private static final byte[] CONTENTS = new byte[0x4000];

    @TempDir
    Path directory;

    private Disk disk = Disk.blank();

    /** The test's file follows some padding, so that the guest seeks a long way to reach it. */
    private void createImage(String layout, String paddingPath, int paddingSize) {
        disk = Computer.createEmptyDisk(layout);
        FilingSystem files = FilingSystem.on(disk);
        files.put(paddingPath, new byte[paddingSize], Attributes.PLAIN);
        files.put("DATA", CONTENTS, Attributes.PLAIN);
    }

    private List<String> findCauses(Computer computer, String lines) {
        try (computer;
                Player player = Player.underTest(computer.machine, _ -> {}, Surroundings.PLAIN, () -> directory)) {
            computer.machine.disks().insert(0, disk);
            assertThatThrownBy(() -> player.play(Scenario.parse(lines.replace(';', '\n'), "test", directory)))
                    .isInstanceOfSatisfying(
                            ScenarioException.class,
                            failure -> assertThat(failure.kind())
                                    .as(failure.getMessage())
                                    .isEqualTo(ScenarioException.Kind.FAILED));
            return player.causes();
        }
    }

    /** DATA is on tracks 20 to 26. */
    private List<String> loadUnderDfs(String machine, String fault, String ending) {
        createImage("dfs-80", "PAD", 20 * 2560);
        return findCauses(
                Computer.bbc(directory, machine),
                "await screen \"BASIC\";" + fault
                        + ";type \"?&3000=1:OSCLI\\\"LOAD DATA 3000\\\":PRINT 6*7+?&3000\\n\";await screen \"42\" within 8s;"
                        + ending);
    }

    /** DATA is on cylinders 20 to 22, on both sides. */
    private List<String> copyUnderEmuTos(String fault, String ending) {
        createImage("st-720", "PAD", 20 * 9216 - 4096);
        return findCauses(
                Computer.st(directory, Outside.rom("etos256us.img")),
                "await screen \"pause this screen\";type \"\\e\";await screen \"A:\\\\>\";wait 3s;" + fault
                        + ";type \"copy data copy\\n\";await screen \"... done\" within 20s;await file 0 COPY;expect file 0 COPY 0*0x4000;"
                        + ending);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        set drive.0.rpm 360                    | at 360.0 rpm
        set drive.0.rpm 240                    | at 240.0 rpm
        set drive.0.step 60ms                  | its minimum is 60 ms
        set drive.0.settle 900ms               | before its head had settled
        set drive.0.settle 5s                  | before its head had settled
        set drive.0.spin-up 10s                | before its spindle was up to speed
        set drive.0.wobble 25%                 | speed wobble of 25.00%
        set drive.0.jitter 2us                 | pulse jitter of 2000 ns
        set drive.0.double-step true           | double-step
        set drive.0 teac-fd55b                 | 40-track drive with an 80-track disk
        set drive.0 teac-fd55e;type "*DRIVE 2\\n*DIR X\\n" | single-sided
        insert 0 blank;format 0 pc-180         | the density is wrong
        damage 0 track 22 sector 3 crc         | sector 3 has a bad data CRC
        damage 0 track 22 sector 3 weak        | sector 3 has weak bits
        damage 0 track 22 sector 3 missing     | sector 3 is missing
        """)
    void theFirstCauseNamesTheFaultUnderDfs(String fault, String cause) {
        assertThat(loadUnderDfs("bbc-b", fault, "")).first().asString().contains(cause);
    }

    /** Each time that DFS has copied its NMI handler to &0D00, 80 us of NOPs are put before its first two instructions. */
    @Test
    void aGuestThatIsTooSlowIsNamedUnderDfs() {
        String patches = IntStream.range(0, 200)
                .mapToObj(index -> ";after " + (600 + 50 * index) + " bytes poke 0xD00 0x4C 0 0x0A")
                .collect(Collectors.joining());
        assertThat(loadUnderDfs("bbc-b", "poke 0xA00 0xEA*80 0x48 0xAD 0x84 0xFE 0x4C 4 0x0D" + patches, ""))
                .first()
                .asString()
                .contains("Lost Data", " us late");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        set drive.0.rpm 360                    | at 360.0 rpm
        set drive.0.rpm 240                    | at 240.0 rpm
        set drive.0.step 12ms                  | its minimum is 12 ms
        set drive.0.settle 5s                  | before its head had settled
        set drive.0.spin-up 10s                | before its spindle was up to speed
        set drive.0.wobble 25%                 | speed wobble of 25.00%
        set drive.0.jitter 2us                 | pulse jitter of 2000 ns
        set drive.0.double-step true           | double-step
        set drive.0 teac-fd55b                 | 40-track drive with an 80-track disk
        set drive.0 atari-sf354                | single-sided
        insert 0 fm.ssd scratch                | the density is wrong
        damage 0 track 21 sector 3 crc         | sector 3 has a bad data CRC
        damage 0 track 21 sector 3 weak        | sector 3 has weak bits
        damage 0 track 21 sector 3 missing     | sector 3 is missing
        """)
    void theFirstCauseNamesTheFaultUnderEmuTos(String fault, String cause) throws IOException {
        Files.write(directory.resolve("fm.ssd"), new byte[2560]);
        assertThat(copyUnderEmuTos(fault, "")).first().asString().contains(cause);
    }

    @ParameterizedTest
    @CsvSource({"bbc-b, 525-80ds", "bbc-b, teac-fd55f", "bbc-master, cumana-40-80"})
    void aFailureWithNoFaultHasNoCauseUnderDfs(String machine, String drive) {
        assertThat(loadUnderDfs(machine, "set drive.0 " + drive, "await screen \"absent\" within 1s"))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"35-80ds", "atari-sf314"})
    void aFailureWithNoFaultHasNoCauseUnderEmuTos(String drive) {
        assertThat(copyUnderEmuTos("set drive.0 " + drive, "await screen \"absent\" within 1s"))
                .isEmpty();
    }

    /** The first write ends among the zeros before the next ID, which the chip then misses. */
    @Test
    void aWriteThatOverrunsTheNextIdIsNamedUnderDfs() {
        createImage("dfs-80", "PAD", 256);
        assertThat(
                        findCauses(
                                Computer.bbc(directory, "bbc-b"),
                                "set drive.0.rpm 327;await screen \"BASIC\";type \"*SAVE NEW 3000+1000\\n\";await screen \"absent\" within 10s"))
                .first()
                .asString()
                .containsPattern("the write overran .*ID of sector \\d, at 327.0 rpm");
    }
}

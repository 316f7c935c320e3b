package org.trackzero.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FactsTest {
    private final Rig rig = Rig.withDisk("bbc-b", "dfs-80");

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void printsEachKindInItsOwnForm() {
        rig.play("write data 10;exec 0x10;write sector 1;exec 0x88;poke 0 10 0 1;peek 0 3")
                .play("print status track sector data value intrq motor bytes count edges.nmi head.0 bus-error")
                .play("print changed.0 drive.0 drive.2 chip;read16 0;print value;poke 0 \"abc\";peek 0 3;print sha256");
        assertThat(String.join(", ", rig.printed))
                .isEqualTo("status = 0x80, track = 0x0A, sector = 0x01, data = 0xE5, value = 0x80, intrq = 0, "
                        + "motor = 1, bytes = 0A0001, count = 3, edges.nmi = 257, head.0 = 10, bus-error = 0, "
                        + "changed.0 = 0, drive.0 = 525-80ds, drive.2 = none, chip = wd1770, value = 0x000A, "
                        + "sha256 = ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
    }

    @Test
    void everyListedFactCanBePrinted() {
        List<String> facts = Language.choices("FACT").stream()
                .filter(name -> !name.matches(
                        "(edges.)?(irq|wait|halt|gpip5|phase.|side-select|read-gate|early|late)|screen|cpu|pc"))
                .toList();
        facts.forEach(name -> rig.play("print " + name));
        assertThat(rig.printed).isNotEmpty().hasSameSizeAs(facts);
    }

    @Test
    void lookingHasNoSideEffect() {
        rig.play("write command 0x80;await drq;print status data");
        assertThat(List.of(rig.fact("drq"), rig.fact("count"))).containsExactly("1", "0");
        rig.play("await intrq;print status");
        assertThat(rig.fact("intrq")).isEqualTo("1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "track 0x5A",
                "track 90..90",
                "track 1 .. $60",
                "track 0x0A mask 0x0F",
                "track 8..11 mask 15",
                "took 1.5ms",
                "took 1ms..2 ms",
                "time 0..1500.000us",
                "bytes 1 2 3",
                "bytes at 1 2",
                "chip WD1770",
                "chip.clock 8000 kHz",
                "drive.0.rpm 299.5..300.0",
                "drive.2.rpm none",
                "drive.0.double-step false"
            })
    void holds(String expectation) {
        rig.play("write track 0x5A;wait 1.5ms;poke 0 1 2 3;peek 0 3;expect " + expectation + ";print count");
        assertThat(rig.printed).containsExactly("count = 3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            track 0x5B           | 0x5B                 | 0x5A
            track 0..89          | 0x00..0x59           | 0x5A
            track 0x0B mask 0x0F | 0x0B under mask 0x0F | 0x5A
            took 0..1ms          | 0ns..1ms             | 1.5ms
            bytes 1 2            | the end of the data (2 in total)   | 03 (3 in total)
            bytes 1 7 3          | 0703                 | 0203
            bytes at 2 3 4       | 04                   | the end of the data (3 in total)
            bytes at 9 3         | 03                   | the end of the data (3 in total)
            drive.0 none         | none                 | 525-80ds
            drive.0.rpm 360      | 360                  | 300
            """)
    void fails(String expectation, String expected, String actual) {
        ScenarioException failure =
                rig.failure("write track 0x5A;wait 1.5ms;poke 0 1 2 3;peek 0 3;expect " + expectation);
        assertThat(failure.exitCode()).isEqualTo(1);
        assertThat(failure.line()).isEqualTo(5);
        assertThat(failure.expected()).contains(expected);
        assertThat(failure.actual()).contains(actual);
    }

    @Test
    void namesStatusBitsAsTheLastCommandMeansThem() {
        assertThat(rig.failure("write sector 10;exec 0x80;expect status 0x80"))
                .hasMessage("test.tz:3: status: expected 0x80 (motor on), actual 0x90 (motor on, record not found)");
        assertThat(rig.failure("exec 0x08;expect value 0x10 mask 0x10").expected())
                .contains("0x10 (seek error) under mask 0x10");
        assertThat(rig.failure("exec 0x88 for 1ms;exec 0xD0;expect status 4").expected())
                .contains("0x04 (lost data)");
    }

    @Test
    void countsIndexPulsesSinceTheLastCommand() {
        rig.play("exec 0x00;exec 0x08;wait 1100ms");
        assertThat(rig.fact("edges.index")).isEqualTo("5");
        rig.play("await index;await index low");
        assertThat(rig.fact("took")).isEqualTo("4000.000us");
        rig.play("await motor low");
        assertThat(rig.fact("edges.index")).isEqualTo("10");
    }

    @Test
    void aByteAccessToTheDmaChipIsABusError() {
        try (Rig st = new Rig("atari-st")) {
            assertThat(st.play("read $FF8604").fact("bus-error")).isEqualTo("1");
            assertThat(st.play("read16 $FFFF8606").fact("bus-error")).isEqualTo("0");
            assertThat(st.play("write $FF8606 0").fact("bus-error")).isEqualTo("1");
        }
    }
}

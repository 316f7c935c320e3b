package org.trackzero.firmware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackzero.api.host.Terminal;

/** The BBC's screen and keyboard with programs that bypass the operating system's drivers. */
class BbcTerminalTest {
    @TempDir
    Path directory;

    /**
     * After each vertical sync the program selects MODE 4's pixels on black, and about 11 ms later MODE 5's with a red
     * background. The top row of the picture is 30 lines after the sync, so the split is near row 140.
     */
    @Test
    void modeAndPaletteFollowTheScanLine() {
        try (Computer computer = Computer.bbc(directory, "bbc-b")) {
            computer.play(
                    "await screen \"BASIC\"",
                    "type \"MODE 4:PRINT \\\"TOP\\\";6*7\\n\"",
                    "await screen \"TOP42\"",
                    // sei; loop: clear CA1 and wait for it; write 0x88 and 0x07; delay; write 0x84 and 0x06; jmp loop
                    "poke 0x2000 0x78 0xA9 2 0x8D 0x4D 0xFE 0x2C 0x4D 0xFE 0xF0 0xFB 0xA9 0x88 0x8D 0x20 0xFE 0xA9 7 0x8D 0x21 0xFE"
                            + " 0xA0 17 0xCA 0xD0 0xFD 0x88 0xD0 0xFA 0xA9 0x84 0x8D 0x20 0xFE 0xA9 6 0x8D 0x21 0xFE 0x4C 1 0x20",
                    "type \"CALL &2000\\n\"",
                    "wait 100ms");
            for (int instant = 0; instant < 20; instant++) {
                computer.play("wait 1100us", "expect screen \"TOP42\"");
                Terminal.Picture picture =
                        computer.machine.host().terminal().orElseThrow().picture();
                assertThat(picture.get(624, 2 * 130)).isEqualTo(0x000000);
                assertThat(picture.get(624, 2 * 150)).isEqualTo(0xFF0000);
            }
        }
    }

    /** The program counts presses of the space bar, at which it looks every 300 ms. */
    @ParameterizedTest
    @CsvSource({"bbc-b, 1", "bbc-b, 129", "bbc-master, 129"})
    void aGuestThatPollsSlowlyGetsEveryKey(String machine, int keyboardInterruptMask) {
        try (Computer computer = Computer.bbc(directory, machine)) {
            computer.play(
                    "await screen \"BASIC\"",
                    "type \"?&70=0:P=0:?&FE4E=" + keyboardInterruptMask
                            + ":REPEAT:T=TIME:REPEAT UNTIL TIME>T+29:K=INKEY(-99):?&70=?&70-(K AND NOT P):P=K:UNTIL 0\\n\"",
                    "wait 2s",
                    "type \"     \"",
                    "wait 1s",
                    "peek 0x70 1",
                    "expect bytes 5");
        }
    }

    @Test
    void awaitFileReturnsOnceTheDataIsOnTheDisk() {
        try (Computer computer = Computer.bbc(directory, "bbc-b")) {
            computer.machine.disks().insert(0, Computer.createEmptyDisk("dfs-80"));
            computer.play(
                    "await screen \"BASIC\"",
                    "poke 0x3000 0x5A*0x4000",
                    "type \"*SAVE BIG 3000+4000\\n\"",
                    "await file 0 BIG",
                    "expect file 0 BIG",
                    "expect file 0 BIG 0x5A*0x4000");
            for (String line : List.of("expect file 0 BUG", "expect file 0 BUG 1", "await file 0 BUG within 1s")) {
                assertThatThrownBy(() -> computer.play(line)).hasMessageContaining("no such file; the disk has $.BIG");
            }
        }
    }

    /** As Elite does: poll for a key, pause, flush the buffer, read a line, pause, and poll for another key. */
    @Test
    void aGuestThatAlternatesPollingAndLineInputGetsEveryKey() {
        try (Computer computer = Computer.bbc(directory, "bbc-b")) {
            computer.play(
                    "await screen \"BASIC\"",
                    "type \"REPEAT UNTIL INKEY(-99):T=TIME:REPEAT UNTIL TIME>T+25:OSCLI\\\"FX15\\\":INPUT A$:T=TIME:\"",
                    "type \"REPEAT UNTIL TIME>T+25:REPEAT UNTIL INKEY(-99):PRINT A$;LEN(A$)\\n\"",
                    "wait 1s",
                    "type \" ZERO\\n \"",
                    "await screen \"ZERO4\" within 1s");
        }
    }

    /** A game that takes the timer for a split screen leaves the operating system fewer ticks; here one in 50 ms. */
    @Test
    void aSlowTimerLosesNoKey() {
        try (Computer computer = Computer.bbc(directory, "bbc-b")) {
            computer.play(
                    "await screen \"BASIC\"",
                    "type \"?&FE47=195\\n\"",
                    "type \"PRINT 1122*9\\n\"",
                    "await screen \"10098\"");
        }
    }

    @Test
    void lettersThatAreQueuedOneByOneKeepTheirCase() {
        try (Computer computer = Computer.bbc(directory, "bbc-b")) {
            computer.play("await screen \"BASIC\"", "wait 1s");
            "abcDef".chars().forEach(letter -> computer.play("typeahead " + (char) letter, "wait 130ms"));
            computer.play("await screen \">abcDef\"");
        }
    }
}

package org.trackzero.firmware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The facts and the waits for a processor, on the project's own ROMs. */
class ProcessorViewTest {
    /** A Z80 that sets HL, lets 0x5000 hold 0x42 for one instruction, sends a Restore, and loops at 0x10. */
    private static final String CODE = "213412" + "3E42 320050" + "AF 320050" + "32EC37" + "00" + "00 00 18FC";

    @TempDir
    Path directory;

    private Computer modelOne() throws IOException {
        byte[] rom = Arrays.copyOf(HexFormat.of().parseHex(CODE.replace(" ", "")), 12 << 10);
        Path file = Files.write(directory.resolve("test.rom"), rom);
        return new Computer(directory, Map.of("base", "trs80-1", "rom.os", file.toString()));
    }

    @Test
    void aWaitEndsBeforeTheInstructionAndRegistersAreFacts() throws IOException {
        try (Computer computer = modelOne()) {
            computer.play("await pc 3", "expect cpu.hl 0x1234", "expect cpu.a 0xFF", "print pc cpu");
            computer.play("await byte 0x5000 0x40 mask 0xF0", "expect pc 8", "await pc 0x10..0x20", "expect pc 0x10");
            assertThat(computer.printed.get(0)).isEqualTo("pc = 0x0003");
            assertThat(computer.printed.get(1))
                    .startsWith("cpu = pc 0x0003, sp 0xFFFF, ")
                    .contains("hl 0x1234");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"pc 0x100", "byte 0x5000 1", "screen READY", "drq"})
    void aWaitThatTimesOutSaysWhereTheProcessorWasLooping(String awaited) throws IOException {
        try (Computer computer = modelOne()) {
            assertThatThrownBy(() -> computer.play("await " + awaited + " within 100ms"))
                    .hasMessageContaining("timed out with the processor looping at 0x0010..0x0012: expected");
        }
    }

    @Test
    void theLogNamesTheInstructionBehindEachOfTheGuestsCommands() throws IOException {
        try (Computer computer = modelOne()) {
            computer.play("write command 0xD0", "trace guest.log", "wait 10s", "write command 0xD4", "trace off");
        }
        assertThat(Files.readAllLines(directory.resolve("guest.log")))
                .anySatisfy(line -> assertThat(line).contains("Restore").endsWith(" [pc 0x000C]"))
                .anySatisfy(line -> assertThat(line).contains("0xD4").doesNotContain("[pc"));
    }

    @ParameterizedTest
    @CsvSource({"bbc-b, 0xC000, cpu.s", "atari-st, 0xE00000..0xE00100, cpu.ssp"})
    void theOtherProcessorsStopAtTheirFirstInstruction(String base, String start, String register) throws Exception {
        Path rom = base.equals("bbc-b") ? TestRoms.bbc(directory, base) : TestRoms.st(directory);
        try (Computer computer = new Computer(directory, Map.of("base", base, "rom.os", rom.toString()))) {
            computer.play("trace guest.log", "await pc " + start, "expect took 1ns..10us", "print " + register);
            computer.play("insert 0 blank", "wait 4s", "trace off");
        }
        assertThat(Files.readString(directory.resolve("guest.log"))).containsPattern("\\[pc 0x(C0|E00)\\p{XDigit}+]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "print cpu.d0|has no register 'd0'; it has pc, sp, af",
                "expect cpu 1|takes one register",
                "await byte 0x37EC 1|no memory at 0x37EC",
                "await pc 9..3|expected LOW..HIGH",
                "click|has no mouse",
                "joystick fire|has no joystick 1",
                "joystick up down|opposite directions",
                "mouse move 1 -9999|too large",
                "key down f1|no key 'f1'",
                "type \"\\{up\"|invalid key name"
            })
    void aLineThatMakesNoSenseHereSaysWhy(String line, String message) throws IOException {
        try (Computer computer = modelOne()) {
            assertThatThrownBy(() -> computer.play(line)).hasMessageContaining(message);
        }
    }

    @Test
    void stepRunsInstructionsAndPeekReadsRom() throws IOException {
        try (Computer computer = modelOne()) {
            computer.play("peek pc 3", "expect bytes 0x21 0x34 0x12", "step", "expect pc 3", "step 3", "expect pc 9");
            computer.play(
                    "peek cpu.hl 1", "expect bytes 0", "peek 3 2", "expect bytes 0x3E 0x42", "step 0", "expect pc 9");
            assertThatThrownBy(() -> computer.play("peek 0x37EC 1")).hasMessageContaining("no memory at 0x37EC");
        }
    }

    @ParameterizedTest
    @CsvSource({"bbc-b, 0xC000", "atari-st, 0xE00000..0xE00100"})
    void manyStepsEndWhereSingleStepsDo(String base, String start) throws Exception {
        Path rom = base.equals("bbc-b") ? TestRoms.bbc(directory, base) : TestRoms.st(directory);
        List<String> states = new ArrayList<>();
        for (String steps : List.of("step 3000", "repeat 3000;step;end")) {
            try (Computer computer = new Computer(directory, Map.of("base", base, "rom.os", rom.toString()))) {
                computer.play(("await pc " + start + ";" + steps).split(";"));
                states.add(computer.fact("time") + computer.fact("cpu"));
            }
        }
        assertThat(states).hasSize(2).containsOnly(states.getFirst());
    }

    /** The loop is entered before the wait begins, by a call, a short relative jump and a jump. */
    @Test
    void aTimeoutListsTheBranchesThatLedToTheLoop() throws IOException {
        byte[] rom = new byte[12 << 10];
        ByteBuffer.wrap(rom)
                .put(0, HexFormat.of().parseHex("310080CD0001"))
                .put(0x100, HexFormat.of().parseHex("1801C9C30002"))
                .put(0x200, HexFormat.of().parseHex("0018FD"));
        Path file = Files.write(directory.resolve("test.rom"), rom);
        try (Computer computer = new Computer(directory, Map.of("base", "trs80-1", "rom.os", file.toString()))) {
            assertThatThrownBy(() -> computer.play("wait 1s", "await pc 0x300 within 100ms"))
                    .hasMessageEndingWith("oldest first: 0x0003 -> 0x0100, 0x0100 -> 0x0103, 0x0103 -> 0x0200");
        }
    }
}

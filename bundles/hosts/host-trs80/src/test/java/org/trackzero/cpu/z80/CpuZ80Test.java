package org.trackzero.cpu.z80;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are from Zilog's user manual. */
class CpuZ80Test {
    private final Board board = new Board();
    private final CpuZ80 cpu = board.cpu;

    /** After a reset every flag is set, and B is 0. */
    @ParameterizedTest
    @CsvSource({
        "00, 4",
        "7E, 7",
        "DD7E01, 19",
        "DD360102, 19",
        "34, 11",
        "FD3401, 23",
        "09, 11",
        "DD09, 15",
        "ED42, 15",
        "C5, 11",
        "C1, 10",
        "E3, 19",
        "CD0001, 17",
        "C40001, 10",
        "C8, 11",
        "C0, 5",
        "1001, 13",
        "2001, 7",
        "2801, 12",
        "CB46, 12",
        "CBC6, 15",
        "DDCB0146, 20",
        "DDCB01C6, 23",
        "EDA0, 16",
        "EDB0, 21",
        "EDA2, 16",
        "EDB3, 21",
        "DB10, 11",
        "ED78, 12",
        "ED6F, 18",
        "ED57, 9",
        "2A0001, 16",
        "ED4B0001, 20",
        "FF, 11",
        "ED45, 14"
    })
    void anInstructionTakesItsCycles(String code, int cycles) {
        assertThat(board.load(0, code).step(1)).isEqualTo(cycles);
    }

    /** The manual's example: 15 + 27 in decimal. */
    @Test
    void adjustsADecimalSum() {
        board.load(0, "3E15 C627 27").step(3);
        assertThat(cpu.register(CpuZ80.Pair.AF) >> 8).isEqualTo(0x42);
    }

    @ParameterizedTest
    @CsvSource({"ED46, 0xD7, 0x10, 13", "ED56, 0x00, 0x38, 13", "ED5E, 0x40, 0x1234, 19"})
    void aMaskableInterruptComesOneInstructionAfterEi(String mode, int vector, int handler, int cycles) {
        board.load(0, mode + "FB 00 00").load(0x40, "3412").vector = vector;
        cpu.setIrq(true);
        board.step(3);
        assertThat(cpu.pc()).isEqualTo(4);

        assertThat(board.step(1)).isEqualTo(cycles);
        assertThat(cpu.pc()).isEqualTo(handler);
        assertThat(cpu.interruptsOn()).isFalse();
        assertThat(board.read(cpu.register(CpuZ80.Pair.SP))).isEqualTo(4);
    }

    @Test
    void anNmiEndsAHaltOnceAndRetnEnablesInterruptsAgain() {
        board.load(0, "FB 76").load(0x66, "ED45").step(10);
        assertThat(cpu.isHalted()).isTrue();

        cpu.setNmi(true);
        assertThat(board.step(1)).isEqualTo(11);
        assertThat(cpu.pc()).isEqualTo(0x66);
        assertThat(cpu.interruptsOn()).isFalse();

        board.step(2);
        assertThat(cpu.pc()).isEqualTo(3);
        assertThat(cpu.interruptsOn()).isTrue();
    }

    @Test
    void noInterruptPartsPrefixesFromTheirInstruction() {
        board.load(0, "DD FD 213412").step(1);
        cpu.setNmi(true);
        board.step(2);
        assertThat(cpu.register(CpuZ80.Pair.IY)).isEqualTo(0x1234);
        assertThat(cpu.pc()).isEqualTo(0x66);
    }

    @Test
    void waitStatesLengthenAnAccess() {
        board.load(0, "DB10").portWaits = 50;
        assertThat(board.step(1)).isEqualTo(61);
    }
}

package org.trackzero.cpu.m68000;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the vectors leave out, against the processor's user's manual. */
class ExceptionsTest {
    private static final int STACK = 0x8000;
    private static final int START = 0x1000;

    private final SparseBus bus = new SparseBus();
    private final Cpu68000 cpu = new Cpu68000(bus);

    /** Vector n leads to address n * 0x100 + 0x2000. */
    private void start(int... program) {
        IntStream.range(2, 256).forEach(vector -> bus.writeWord(vector * 4 + 2, handler(vector) & 0xFFFF));
        bus.writeWord(2, STACK);
        bus.writeWord(6, START);
        IntStream.range(0, program.length).forEach(i -> bus.writeWord(START + 2 * i, program[i]));
        cpu.reset();
    }

    private static int handler(int vector) {
        return 0x2000 + vector * 0x100;
    }

    private long cyclesOfStep() {
        long before = cpu.cycles();
        cpu.step();
        return cpu.cycles() - before;
    }

    private List<Integer> frame() {
        return IntStream.iterate(cpu.stackPointer(), at -> at < STACK, at -> at + 2)
                .mapToObj(bus::readWord)
                .toList();
    }

    @Test
    void resetTakesFortyCycles() {
        start();
        assertThat(List.of((int) cpu.cycles(), cpu.pc(), cpu.stackPointer())).containsExactly(40, START, STACK);
    }

    @ParameterizedTest
    @CsvSource({"-1, 28", "69, 69"})
    void stopWaitsForAnInterruptAboveItsMask(int answer, int vector) {
        start(0x4E72, 0x2300);
        bus.vector = answer;
        cpu.step();
        cpu.setInterruptLevel(3);
        assertThat(cpu.isWaiting()).isTrue();
        cpu.setInterruptLevel(4);
        assertThat(cyclesOfStep()).isEqualTo(44);
        assertThat(cpu.pc()).isEqualTo(handler(vector));
        assertThat(frame()).containsExactly(0x2300, 0, START + 4);
    }

    @Test
    void aBusErrorPushesTheAccessItsAddressAndTheOpcode() {
        start(0x4A78, 0x7000);
        bus.absent = 0x7000;
        cpu.step();
        assertThat(cpu.pc()).isEqualTo(handler(2));
        assertThat(frame().get(0) & 0x1F).as("a supervisor's data read").isEqualTo(0x15);
        assertThat(frame().subList(1, 5)).containsExactly(0, 0x7000, 0x4A78, 0x2700);
    }

    @Test
    void aSecondFaultHaltsIt() {
        start(0x4A78, 0x7FFE);
        bus.absent = 0x7FFE;
        cpu.step();
        cpu.setInterruptLevel(7);
        assertThat(cpu.isWaiting()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"0x4AFC, 4, 34, 0", "0x4E7B, 4, 34, 0", "0x42C0, 4, 34, 0", "0x7300, 4, 34, 0", "0x80C1, 5, 38, 2"})
    void laterProcessorsOpcodesAndDivisionByZeroTrap(int opcode, int vector, int cycles, int returnOffset) {
        start(opcode);
        assertThat(cyclesOfStep()).isEqualTo(cycles);
        assertThat(cpu.pc()).isEqualTo(handler(vector));
        assertThat(frame().get(2)).isEqualTo(START + returnOffset);
    }

    @Test
    void tracingFollowsTheInstructionAfterTheOneThatSetsIt() {
        start(0x007C, 0x8000, 0x4E71);
        cpu.step();
        cpu.step();
        assertThat(cyclesOfStep()).isEqualTo(34);
        assertThat(cpu.pc()).isEqualTo(handler(9));
        assertThat(frame()).containsExactly(0xA700, 0, START + 6);
    }
}

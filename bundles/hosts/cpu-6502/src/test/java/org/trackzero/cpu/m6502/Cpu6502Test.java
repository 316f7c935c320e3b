package org.trackzero.cpu.m6502;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Cpu6502Test {
    private static final int START = 0x0400;

    // Cycles of each opcode with no page crossed and no branch taken, from the MOS and WDC data sheets and, for the
    // undocumented ones, the public tables of the NMOS chip. A dash locks the chip up.
    private static final String NMOS_CYCLES = "76-8335532224466" + "25-8446624274477" + "66-8335542224466"
            + "25-8446624274477" + "66-8335532223466" + "25-8446624274477" + "66-8335542225466" + "25-8446624274477"
            + "2626333322224444" + "26-6444425255555" + "2626333322224444" + "25-5444424244444" + "2628335522224466"
            + "25-8446624274477" + "2628335522224466" + "25-8446624274477";
    private static final String CMOS_CYCLES = "7621535132216461" + "2551546124216461" + "6621335142214461"
            + "2551446124214461" + "6621335132213461" + "2551446124318461" + "6621335142216461" + "2551446124416461"
            + "3621333122214441" + "2651444125214551" + "2621333122214441" + "2551444124214441" + "2621335122214461"
            + "2551446124314471" + "2621335122214461" + "2551446124414471";

    private static final class Board implements CycleBus {
        final byte[] memory = new byte[0x10000];
        final Cpu6502 cpu;
        List<String> accesses;
        Runnable eachCycle;
        long cycles;

        Board(boolean cmos, byte[] image, int at) {
            System.arraycopy(image, 0, memory, at, image.length);
            byte[] vector = Arrays.copyOfRange(memory, 0xFFFC, 0xFFFE);
            memory[0xFFFC] = 0;
            memory[0xFFFD] = START >> 8;
            cpu = cmos ? Cpu6502.cmos(this) : Cpu6502.nmos(this);
            cpu.reset();
            System.arraycopy(vector, 0, memory, 0xFFFC, 2);
            cycles = 0;
        }

        Board(boolean cmos, String program) {
            this(cmos, HexFormat.of().parseHex(program), START);
        }

        private void cycle(char kind, int address) {
            cycles++;
            if (accesses != null) {
                accesses.add(String.format("%c%04X", kind, address));
            }
            if (eachCycle != null) {
                eachCycle.run();
            }
        }

        @Override
        public int read(int address) {
            cycle('R', address);
            return memory[address] & 0xFF;
        }

        @Override
        public void write(int address, int value) {
            cycle('W', address);
            memory[address] = (byte) value;
        }

        Board steps(int count) {
            IntStream.range(0, count).forEach(step -> cpu.step());
            return this;
        }
    }

    @ParameterizedTest
    @CsvSource({
        "6502_functional_test.bin, false, 0x3469, 30646177",
        "6502_functional_test.bin, true, 0x3469, 30646177",
        "65C02_no_Rockwell_test.bin, true, 0x11E0,"
    })
    void passesKlausDormannsFunctionalTests(String name, boolean cmos, int success, Long instructions)
            throws IOException {
        Path file = Path.of(System.getenv().getOrDefault("TRACKZERO_FIRMWARE", "absent"), name);
        assumeTrue(Files.exists(file), "TRACKZERO_FIRMWARE has no " + name);
        Cpu6502 cpu = new Board(cmos, Files.readAllBytes(file), 0).cpu;
        long count = 0;
        for (int last = -1; last != cpu.pc() && count < 100_000_000; count++) {
            last = cpu.pc();
            cpu.step();
        }
        assertThat(cpu.pc()).isEqualTo(success);
        if (instructions != null) {
            assertThat(count).isEqualTo(instructions);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyOpcodeTakesItsDocumentedCycles(boolean cmos) {
        for (int opcode = 0; opcode < 256; opcode++) {
            char documented = (cmos ? CMOS_CYCLES : NMOS_CYCLES).charAt(opcode);
            // All flags are clear, so half of the branches are taken.
            int taken = (opcode & 0x3F) == 0x10 ? 1 : 0;
            Board board = new Board(cmos, String.format("%02X1020", opcode)).steps(1);
            if (documented == '-') {
                assertThat(board.steps(5).cpu.pc()).isEqualTo(START + 1);
            } else {
                assertThat(board.cycles).as("opcode %02X", opcode).isEqualTo(documented - '0' + taken);
            }
        }
    }

    /** The sequences of the MOS hardware manual's appendix on single cycles. Each program first loads X with 2. */
    @ParameterizedTest
    @CsvSource({
        "false, BDFF20, R0402 R0403 R0404 R2001 R2101",
        "false, 9D0020, R0402 R0403 R0404 R2002 W2002",
        "false, EE0020, R0402 R0403 R0404 R2000 W2000 W2000",
        "false, 6CFF20, R0402 R0403 R0404 R20FF R2000",
        "false, 200020, R0402 R0403 R01FD W01FD W01FC R0404",
        "false, D0F0, R0402 R0403 R0404 R04F4",
        "true, BDFF20, R0402 R0403 R0404 R0404 R2101",
        "true, EE0020, R0402 R0403 R0404 R2000 R2000 W2000"
    })
    void eachCycleHasItsOwnAccess(boolean cmos, String instruction, String expected) {
        Board board = new Board(cmos, "A202" + instruction).steps(1);
        board.accesses = new ArrayList<>();
        assertThat(String.join(" ", board.steps(1).accesses)).isEqualTo(expected);
    }

    @Test
    void nmiIsTakenOnceForEachEdge() {
        Board board = new Board(false, "4C0004" + "E61040");
        board.memory[0xFFFA] = 3;
        board.memory[0xFFFB] = 4;
        board.cpu.setNmi(true);
        board.steps(50).cpu.setNmi(true);
        assertThat(board.steps(50).memory[0x10]).isEqualTo((byte) 1);
        board.cpu.setNmi(false);
        board.cpu.setNmi(true);
        board.cpu.setNmi(false);
        assertThat(board.steps(50).memory[0x10]).isEqualTo((byte) 2);
    }

    @ParameterizedTest
    @CsvSource({"3, 0x0000", "4, 0x0404"})
    void anInterruptInAnInstructionsLastCycleWaitsForTheNext(int cycle, int pcAfterTwoSteps) {
        Board board = new Board(false, "AD0020EAEA");
        board.eachCycle = () -> board.cpu.setNmi(board.cycles >= cycle);
        assertThat(board.steps(2).cpu.pc()).isEqualTo(pcAfterTwoSteps);
    }

    @Test
    void irqWaitsOneInstructionAfterCli() {
        Board board = new Board(false, "58EAEA");
        board.cpu.setIrq(true);
        assertThat(board.steps(2).cpu.pc()).isEqualTo(START + 2);
        assertThat(board.steps(1).cpu.pc()).isZero();
    }
}

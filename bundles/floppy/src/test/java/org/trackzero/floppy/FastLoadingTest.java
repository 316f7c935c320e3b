package org.trackzero.floppy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.adapter.Driver;
import org.trackzero.api.adapter.Transfer;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.bus.Memory;
import org.trackzero.api.bus.Ram;
import org.trackzero.api.bus.Width;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.time.Time;
import org.trackzero.codec.DiskLayout;

/** Random guests get the same bytes, statuses and disk with fast loading on and off, on every board. */
class FastLoadingTest {
    private static final int CPU_HERTZ = 2_000_000;
    private static final int STATUS = 0;
    private static final int SECTOR = 2;
    private static final int DATA = 3;
    private static final int RESTORE = 0x08;
    private static final int READ_SECTOR = 0x80;
    private static final int WRITE_SECTOR = 0xA0;
    private static final int READ_ADDRESS = 0xC0;
    private static final int BUSY = 0x01;
    private static final int DATA_REQUEST = 0x02;
    private static final int COMMAND_COUNT = 12;

    static List<String> listBoards() {
        return SnapshotTest.boards();
    }

    @ParameterizedTest
    @MethodSource("listBoards")
    void changesNoResultAndSavesCycles(String board) {
        RandomGuest normal = new RandomGuest(board, false);
        RandomGuest fast = new RandomGuest(board, true);

        assertThat(fast.trace).isEqualTo(normal.trace).hasSizeGreaterThan(256);
        assertThat(fast.finalDisk).isEqualTo(normal.finalDisk);
        assertThat(fast.cycleCount).isLessThan(normal.cycleCount * 3 / 4);
    }

    @Test
    void skipsNothingWhileTheGuestNeitherPollsNorCanBeInterrupted() {
        try (BareChip chip = new BareChip()) {
            chip.floppy.fastLoading(true);
            chip.floppy.insert(0, BareChip.createImage(0), "a.st");
            chip.floppy.write(SECTOR, 9);
            chip.floppy.write(STATUS, READ_SECTOR);
            IntStream.range(0, 2500).forEach(_ -> chip.floppy.tick(4));

            assertThat(chip.floppy.withParts(Parts::now)).isEqualTo(10 * Time.MILLISECOND);
        }
    }

    /** It draws random numbers for each command and each byte, and never for an iteration of a wait. */
    private static final class RandomGuest implements Bus {
        final List<Integer> trace = new ArrayList<>();
        final byte[] finalDisk;
        long cycleCount;
        private final Floppy floppy;
        private final Driver driver;
        private final RandomGenerator random;
        private final boolean usesDma;

        RandomGuest(String board, boolean fastLoading) {
            AdapterModel model = SnapshotTest.loadModels().require(AdapterModel.class, "board", board);
            Memory memory = new Ram(1 << 20);
            random = new Random(board.hashCode());
            usesDma = !model.readLines().isEmpty();
            driver = model.driver(this, memory);
            floppy = Floppy.board(board)
                    .cpuHertz(CPU_HERTZ)
                    .memory(memory)
                    .fastLoading(fastLoading)
                    .build();
            Encoding encoding = driver.supports(Encoding.MFM) ? Encoding.MFM : Encoding.FM;
            DiskLayout layout = DiskLayout.named(encoding == Encoding.MFM ? "adfs-s" : "dfs-40")
                    .orElseThrow();
            floppy.insert(0, layout.resized(2, 1).formatted());
            for (int index = 0; index < COMMAND_COUNT; index++) {
                select(encoding);
                int[] commands = {READ_SECTOR, WRITE_SECTOR, READ_SECTOR, WRITE_SECTOR, READ_ADDRESS, RESTORE};
                execute(index == 0 ? RESTORE : commands[index % commands.length]);
            }
            finalDisk = floppy.bytes(0);
            floppy.close();
        }

        private void select(Encoding encoding) {
            driver.select(0, 0, encoding);
            if (usesDma) {
                floppy.set("port-a0", true);
                floppy.set("port-a2", true);
            }
            tick(2000 + random.nextInt(20_000));
        }

        private void execute(int command) {
            int[] loopCycles = random.ints(1 + random.nextInt(3), 2, 7).toArray();
            boolean pollsPins = command == RESTORE || usesDma || random.nextBoolean();
            int lateness = random.nextInt(3) == 0 ? 64 : 4;
            driver.write(SECTOR, random.nextInt(10));
            tick(200);
            Transfer transfer = command == WRITE_SECTOR
                    ? driver.send(DATA, Guest.noise(256, random.nextLong()))
                    : driver.receive(DATA);
            driver.write(STATUS, command);
            // A delay in which the guest does not poll, and which may make it miss its first bytes.
            IntStream.range(0, 100 + random.nextInt(random.nextInt(4) == 0 ? 4000 : 100))
                    .forEach(_ -> tick(4));
            long limit = cycleCount + 4L * CPU_HERTZ;
            while (true) {
                if (cycleCount > limit) {
                    throw new AssertionError("command " + command + " timed out");
                }
                int status = pollsPins
                        ? (floppy.drq() ? DATA_REQUEST : 0) | (floppy.intrq() ? 0 : BUSY)
                        : driver.read(STATUS);
                if ((status & (BUSY | DATA_REQUEST)) == (BUSY | DATA_REQUEST) && !usesDma) {
                    // Reading the status clears INTRQ, so this may be the only sign that the command has ended.
                    status = serve(transfer, command == WRITE_SECTOR, lateness);
                }
                if ((status & BUSY) == 0) {
                    break;
                }
                IntStream.of(loopCycles).forEach(this::tick);
            }
            trace.add(driver.read(STATUS));
            for (byte value : transfer.received()) {
                trace.add((int) value);
            }
        }

        private int serve(Transfer transfer, boolean writing, int lateness) {
            tick(random.nextInt(lateness));
            for (int dummyReads = random.nextInt(3); dummyReads > 0; dummyReads--) {
                // Reading the data register before writing it is a read-modify-write access.
                trace.add(driver.read(writing ? DATA : SECTOR));
                tick(1);
            }
            transfer.serve();
            trace.add(driver.read(STATUS));
            return trace.getLast();
        }

        private void tick(int cycles) {
            cycleCount += cycles;
            floppy.tick(cycles);
        }

        @Override
        public int read(int address, Width width) {
            // Byte reads use the polling cache unless fast loading is on, so the comparison covers that cache too.
            return width == Width.BYTE ? floppy.read(address) : floppy.read(address, width);
        }

        @Override
        public int write(int address, Width width, int value) {
            floppy.write(address, width, value);
            return Access.DONE;
        }
    }
}

package org.trackzero.floppy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.adapter.Driver;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.bus.Width;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.codec.DiskLayout;
import org.trackzero.media.Images;

/** A guest cannot tell planned requests from those that the chip makes one by one. */
class RequestPlayerTest {
    private static final int RESTORE_AND_LOAD_HEAD = 0x08;
    private static final int READ_SECTOR = 0x80;
    private static final int WRITE_SECTOR = 0xA0;
    private static final int COMMAND_COUNT = 4;
    private static final byte[] MFM_IMAGE = createOneTrackImage("st-720", 737_280);
    private static final byte[] FM_IMAGE = createOneTrackImage("dfs-80", 204_800);

    private enum LineUse {
        NONE,
        POLLED,
        LISTENED,
        LISTENER_CALLS_BACK
    }

    private static byte[] createOneTrackImage(String layout, int byteCount) {
        Disk source = DiskLayout.named(layout).orElseThrow().disk(Guest.noise(byteCount, 1));
        return Images.onClassPath().create(Disk.of(1, 1, source::track), "a.tzd");
    }

    static Stream<AdapterModel> listBoards() {
        return ServiceLoader.load(ModelProvider.class).stream()
                .flatMap(provider -> provider.get().models().stream())
                .filter(AdapterModel.class::isInstance)
                .map(AdapterModel.class::cast)
                .filter(board -> !board.name().endsWith("-dma"));
    }

    @ParameterizedTest
    @MethodSource("listBoards")
    void everyBoardGivesTheSameTrace(AdapterModel board) {
        for (LineUse use : LineUse.values()) {
            long seed = board.name().hashCode() + use.name().hashCode();
            List<Object> expected = new RandomGuest(board, use, seed, false).runCommands();
            assertThat(expected.size()).as(board.name()).isGreaterThan(1000);
            List<Object> actual = new RandomGuest(board, use, seed, true).runCommands();
            int index = Arrays.mismatch(actual.toArray(), expected.toArray());
            assertThat(index)
                    .as(() -> use + ": " + excerpt(actual, index) + ", expected " + excerpt(expected, index))
                    .isNegative();
        }
    }

    private static List<Object> excerpt(List<Object> trace, int index) {
        return trace.subList(Math.max(0, index - 12), Math.min(trace.size(), index + 1));
    }

    @Test
    void aLineThatIsFirstRequestedInMidSectorShowsThePendingRequest() {
        Floppy floppy = Guest.beta().build();
        floppy.insert(0, Guest.image(1), "a.st");
        new Guest(floppy).start().begin(READ_SECTOR, 1);
        for (int index = 0; index < 10; index++) {
            floppy.read(Guest.DATA);
            while (!floppy.drq()) {
                floppy.tick(floppy.cyclesToNextEvent());
            }
        }
        assertThat(floppy.line("drq").asserted()).isTrue();
        assertThat(floppy.line("drq").edges()).isEqualTo(1);
        assertThat((byte) floppy.read(Guest.DATA)).isEqualTo(Guest.noise(12, 1)[9]);
        assertThat(floppy.line("drq").asserted()).isFalse();
    }

    @Test
    void aListenerThatWasAddedThroughThePartsMayUseTheChip() {
        Floppy floppy = Guest.beta().build();
        floppy.insert(0, Guest.image(1), "a.st");
        ByteArrayOutputStream peeked = new ByteArrayOutputStream();
        Controller chip = floppy.withParts(Parts::chip);
        chip.line(Controller.Output.DATA_REQUEST).listen((asserted, time) -> {
            if (asserted) {
                peeked.write(chip.peek(3, time));
            }
        });
        assertThat(new Guest(floppy).start().read(1)).isEqualTo(Guest.noise(512, 1));
        assertThat(peeked.toByteArray()).isEqualTo(Guest.noise(512, 1));
    }

    /** Transfers sectors, sometimes late or with other accesses, and records all that it can observe. */
    private static final class RandomGuest implements Bus {
        private final List<Object> trace = new ArrayList<>();
        private final List<String> polledLines = new ArrayList<>();
        private final Floppy floppy;
        private final Driver driver;
        private final Encoding encoding;
        private final Random random;
        private final boolean allowsPlans;
        private final boolean comparesStates;
        private final int byteCycles;

        RandomGuest(AdapterModel board, LineUse use, long seed, boolean allowsPlans) {
            this.allowsPlans = allowsPlans;
            comparesStates = board.sockets().size() == 1 && use == LineUse.POLLED;
            random = new Random(seed);
            int hertz = random.nextInt(800_000, 8_000_000);
            floppy = Floppy.board(board.name())
                    .cpuHertz(hertz)
                    .drives(1, "35-80ds")
                    .build();
            driver = board.driver(this, null);
            encoding = driver.supports(Encoding.MFM) ? Encoding.MFM : Encoding.FM;
            byteCycles = hertz / (encoding == Encoding.MFM ? 31_250 : 15_625);
            floppy.insert(0, encoding == Encoding.MFM ? MFM_IMAGE : FM_IMAGE, "a.tzd");
            Stream.concat(board.drivenLines().stream().sorted(), Stream.of("drq"))
                    .forEach(name -> useLine(name, use));
        }

        private void useLine(String name, LineUse use) {
            if (use == LineUse.POLLED) {
                polledLines.add(name);
            } else if (use != LineUse.NONE) {
                floppy.line(name).listen((level, time) -> {
                    trace.add(name + " " + level + " " + time);
                    if (use == LineUse.LISTENER_CALLS_BACK && level && random.nextInt(100) == 0) {
                        trace.add(driver.read(random.nextInt(4)));
                    }
                });
            }
        }

        @Override
        public int read(int address, Width width) {
            int polled = floppy.poll(address);
            int value = floppy.read(address, width);
            if (polled != -1 && polled != value) {
                throw new AssertionError("poll gave " + polled + ", and read gave " + value);
            }
            observe();
            return value;
        }

        @Override
        public int write(int address, Width width, int value) {
            floppy.write(address, width, value);
            observe();
            return 0;
        }

        private void tick(int cycles) {
            floppy.tick(cycles);
            observe();
        }

        private void observe() {
            if (!allowsPlans) {
                // Access to the parts ends any plan before its first request.
                floppy.withParts(Parts::now);
            }
            trace.add(floppy.drq());
            trace.add(getCyclesToNextEvent());
            polledLines.forEach(name -> trace.add(floppy.line(name).asserted()));
        }

        /** A distant event gives a second, counted from the last call that reached the parts. */
        private int getCyclesToNextEvent() {
            return Math.min(floppy.cyclesToNextEvent(), 1000 * byteCycles);
        }

        List<Object> runCommands() {
            driver.select(0, 0, encoding);
            driver.write(0, 0xD0);
            tick(100 * byteCycles);
            driver.write(0, RESTORE_AND_LOAD_HEAD);
            tick(20_000 * byteCycles);
            driver.read(0);
            for (int index = 0; index < COMMAND_COUNT; index++) {
                driver.select(0, 0, encoding);
                driver.write(1, 0);
                driver.write(2, 1 + index / 2);
                tick(4 * byteCycles);
                transferSector(index % 2 == 0);
            }
            trace.add(Arrays.hashCode(floppy.bytes(0)));
            floppy.close();
            return trace;
        }

        private void transferSector(boolean writing) {
            driver.write(0, writing ? WRITE_SECTOR : READ_SECTOR);
            tick(4 * byteCycles);
            while (!floppy.intrq()) {
                trace.add(driver.read(0));
                if (floppy.drq()) {
                    serveRequest(writing);
                }
                boolean nearEvent = floppy.cyclesToNextEvent() <= byteCycles && random.nextBoolean();
                tick(nearEvent ? random.nextInt(byteCycles / 4) : getCyclesToNextEvent());
            }
        }

        /** A state includes the time up to which each chip has run, and only the chip in use can be run to the present. */
        private void recordState() {
            if (comparesStates) {
                floppy.withParts(parts -> parts.chip().peek(0, parts.now()));
            }
            byte[] state = floppy.snapshot();
            trace.add(comparesStates ? Arrays.hashCode(state) : state.length);
        }

        private void serveRequest(boolean writing) {
            switch (random.nextInt(200)) {
                case 0 -> tick(random.nextInt(3 * byteCycles));
                case 1, 2 -> tick(getCyclesToNextEvent() - 1 - random.nextInt(byteCycles / 3));
                case 3 -> recordState();
                case 4 -> floppy.restoreState(floppy.captureState());
                case 5 -> driver.write(3, 0x5A);
                case 6 -> trace.add(driver.read(random.nextInt(4)));
                default -> tick(random.nextInt(byteCycles / 3));
            }
            trace.add(driver.read(0));
            if (writing) {
                driver.write(3, random.nextInt(256));
            } else {
                trace.add(driver.read(3));
            }
            trace.add(driver.read(random.nextInt(200) == 0 ? 3 : 0));
        }
    }
}

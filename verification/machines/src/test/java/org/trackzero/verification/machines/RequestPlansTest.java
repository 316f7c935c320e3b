package org.trackzero.verification.machines;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.adapter.Board;
import org.trackzero.api.adapter.Driver;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.Width;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.host.Host;
import org.trackzero.api.part.Model;
import org.trackzero.api.wire.Line;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Geometry;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineSpec;
import org.trackzero.subsystem.port.PlanningBackplane;
import org.trackzero.subsystem.port.RegisterWatcher;
import org.trackzero.subsystem.port.RequestPlayer;

/** A host cannot tell planned requests from those that the chip makes one by one, as it does for a register watcher. */
@Tag("slow")
class RequestPlansTest {
    private static final int READ_SECTOR = 0x88;
    private static final int WRITE_SECTOR = 0xA8;
    private static final int ACORN_DATA_REGISTER = 0xFE87;
    private static final int COMMAND_COUNT = 6;

    private static final Catalog CATALOG = Catalog.fromClassPath();

    private enum LineUse {
        POLLED,
        LISTENED,
        LISTENER_CALLS_BACK
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "bare",
                "bbc-b",
                "bbc-master",
                "beta-128",
                "kaypro-84",
                "msx-philips",
                "oric-microdisc",
                "sam-coupe",
                "trs80-1",
                "trs80-3"
            })
    void aRandomGuestSeesTheSameTrace(String name) {
        for (LineUse use : LineUse.values()) {
            long seed = name.hashCode() + use.name().hashCode();
            RandomGuest watched = new RandomGuest(startMachine(name), use, seed);
            watched.machine.watch(new IdleWatcher());
            List<Object> expected = watched.runCommands();
            RandomGuest planned = new RandomGuest(startMachine(name), use, seed);
            List<Object> actual = planned.runCommands();

            int index = Arrays.mismatch(actual.toArray(), expected.toArray());
            assertThat(index)
                    .as(() -> use + ": " + excerpt(actual, index) + ", expected " + excerpt(expected, index))
                    .isNegative();
            assertThat(watched.plannedRequestCount).isZero();
            assertThat(planned.plannedRequestCount).as(use.name()).isGreaterThan(50);
        }
    }

    @Test
    void aBoardThatFailsInMidSectorAnswersNoMoreReads() {
        AtomicBoolean failing = new AtomicBoolean();
        AdapterModel board = CATALOG.find(AdapterModel.class, "acorn-1770").orElseThrow();
        InvocationHandler addFailingListener = (proxy, method, arguments) -> {
            if (method.getName().equals("create") && arguments[0] instanceof Board wiring) {
                wiring.listen(
                        wiring.controller().line(Controller.Output.DATA_REQUEST),
                        (_, _) -> assertThat(failing).isFalse());
            }
            return method.getName().equals("equals") ? proxy == arguments[0] : method.invoke(board, arguments);
        };
        Catalog catalog = Catalog.fromClassPath();
        Model failingBoard = (Model) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {AdapterModel.class}, addFailingListener);
        catalog.add(() -> List.of(failingBoard), 1, "the test");
        try (Machine machine = Machine.startWithScratchDisks(MachineSpec.load("bbc-b", catalog), catalog, _ -> {})) {
            RandomGuest guest = new RandomGuest(machine, LineUse.POLLED, 1);
            guest.startPlannedRead();
            failing.set(true);

            guest.advance(guest.getNanosToNextEvent());

            assertThat(machine.firstFault()).isPresent();
            assertThat(machine.backplane()
                            .read(
                                    ACORN_DATA_REGISTER,
                                    Width.BYTE,
                                    machine.host().now()))
                    .isEqualTo(Access.UNANSWERED);
        }
    }

    @Test
    void aHostThatRoundsItsClockDownReleasesDrqNoEarlierThanItWasAsserted() {
        try (Machine machine = startMachine("bbc-b")) {
            RandomGuest guest = new RandomGuest(machine, LineUse.POLLED, 1);
            guest.startPlannedRead();
            List<Long> times = new ArrayList<>();
            guest.lines.getFirst().listen((_, time) -> times.add(time));

            guest.advance(guest.getNanosToNextEvent());
            long now = machine.host().now();
            machine.backplane().read(ACORN_DATA_REGISTER, Width.BYTE, now - 100);

            assertThat(times).containsExactly(now, now);
        }
    }

    /** A test bench would add a register watcher of its own. */
    private static Machine startMachine(String name) {
        MachineSpec spec = MachineSpec.load(name, CATALOG).with("drive.0", "35-80ds", Path.of(""));
        return Machine.startWithScratchDisks(spec, CATALOG, Assertions::fail);
    }

    private static List<Object> excerpt(List<Object> trace, int index) {
        return trace.subList(Math.max(0, index - 12), Math.min(trace.size(), index + 1));
    }

    private static final class IdleWatcher implements RegisterWatcher {
        @Override
        public void read(int register, int value, long at) {}

        @Override
        public void written(int register, int value, long at) {}
    }

    /** Transfers sectors, sometimes late or with other calls in between, and records all that it can observe. */
    private static final class RandomGuest {
        private final List<Object> trace = new ArrayList<>();
        private final List<Line> lines = new ArrayList<>();
        private final Machine machine;
        private final Host host;
        private final Controller chip;
        private final Driver driver;
        private final Encoding encoding;
        private final Random random;
        private final long byteNanos;
        private int plannedRequestCount;

        RandomGuest(Machine machine, LineUse use, long seed) {
            this.machine = machine;
            host = machine.host();
            chip = machine.controller();
            driver = machine.driver().orElseThrow();
            random = new Random(seed);
            encoding = driver.supports(Encoding.MFM) ? Encoding.MFM : Encoding.FM;
            byteNanos = encoding == Encoding.MFM ? 32_000 : 64_000;
            DiskLayout layout = DiskLayout.of(new Geometry(1, 1, encoding, 5, 512, 1));
            byte[] data = new byte[layout.geometry().size()];
            random.nextBytes(data);
            machine.disks().insert(0, layout.disk(data));
            Stream.concat(
                            Stream.of(chip.line(Controller.Output.DATA_REQUEST)),
                            new TreeMap<>(host.lines()).values().stream())
                    .forEach(line -> useLine(line, use));
        }

        private void useLine(Line line, LineUse use) {
            int index = lines.size();
            lines.add(line);
            if (use != LineUse.POLLED) {
                line.listen((level, time) -> {
                    trace.add("line " + index + " " + level + " " + time);
                    if (use == LineUse.LISTENER_CALLS_BACK && level && random.nextInt(100) == 0) {
                        trace.add(driver.read(random.nextInt(4)));
                    }
                });
            }
        }

        private void advance(long nanos) {
            host.runUntil(host.now() + nanos);
            trace.add(machine.backplane().deadline().due());
            trace.add(chip.deadline().due());
            lines.forEach(line -> trace.add(line.asserted() ? line.edges() : -line.edges()));
        }

        private long getNanosToNextEvent() {
            return Math.min(machine.backplane().deadline().due() - host.now(), 1000 * byteNanos);
        }

        private RequestPlayer getRequestPlayer() {
            return ((PlanningBackplane) machine.backplane()).getRequestPlayer();
        }

        /** Reads sector 1 until a plan is active. */
        void startPlannedRead() {
            restore();
            driver.write(2, 1);
            driver.write(0, READ_SECTOR);
            for (int eventCount = 0; !getRequestPlayer().isActive(); eventCount++) {
                assertThat(eventCount).isLessThan(1000);
                advance(getNanosToNextEvent());
                driver.read(3);
            }
        }

        private void restore() {
            driver.select(0, 0, encoding);
            driver.write(0, 0xD0);
            advance(100 * byteNanos);
            driver.write(0, 0x08);
            advance(20_000 * byteNanos);
        }

        List<Object> runCommands() {
            restore();
            for (int index = 0; index < COMMAND_COUNT; index++) {
                driver.select(0, 0, encoding);
                trace.add(driver.read(0));
                driver.write(1, 0);
                driver.write(2, 1 + index / 3);
                advance(4 * byteNanos);
                transferSector(index % 3 == 1);
            }
            machine.close();
            return trace;
        }

        private void transferSector(boolean writing) {
            driver.write(0, writing ? WRITE_SECTOR : READ_SECTOR);
            advance(4 * byteNanos);
            while (chip.line(Controller.Output.BUSY).asserted()) {
                if (lines.getFirst().asserted()) {
                    serveRequest(writing);
                }
                advance(getNanosToNextEvent());
            }
        }

        private void serveRequest(boolean writing) {
            if (getRequestPlayer().isPending()) {
                plannedRequestCount++;
            }
            disturb();
            if (writing) {
                driver.write(3, random.nextInt(256));
            } else {
                trace.add(driver.read(3));
            }
            if (random.nextInt(4) == 0) {
                disturb();
            }
        }

        private void disturb() {
            switch (random.nextInt(300)) {
                case 0 -> advance(random.nextLong(3 * byteNanos));
                case 1, 2 ->
                    advance(Math.max(0, Math.min(byteNanos, getNanosToNextEvent()) - random.nextLong(byteNanos / 3)));
                case 3 -> trace.add(Arrays.hashCode(machine.snapshot().toBytes()));
                case 4 -> machine.restore(machine.snapshot());
                case 5 -> driver.write(3, 0x5A);
                case 6 -> trace.add(driver.read(random.nextInt(4)));
                case 7 -> trace.add(chip.read(3, host.now()));
                case 8 -> trace.add(machine.peek(random.nextInt(4)));
                case 9 -> trace.add(chip.describe(host.now()));
                case 10 -> machine.set("drive.0.rpm", String.valueOf(299 + random.nextInt(3)));
                case 11 -> lines.add(machine.chips().inSocket(0).line(Controller.Output.DATA_REQUEST));
                default -> advance(random.nextLong(byteNanos / 4));
            }
        }
    }
}

package org.trackzero.fdc.wd177x;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trackzero.fdc.wd177x.DataSheet.COMMAND;
import static org.trackzero.fdc.wd177x.DataSheet.DATA;
import static org.trackzero.fdc.wd177x.DataSheet.FORCE_INTERRUPT;
import static org.trackzero.fdc.wd177x.DataSheet.MULTIPLE;
import static org.trackzero.fdc.wd177x.DataSheet.NO_SPIN_UP;
import static org.trackzero.fdc.wd177x.DataSheet.READ_ADDRESS;
import static org.trackzero.fdc.wd177x.DataSheet.READ_SECTOR;
import static org.trackzero.fdc.wd177x.DataSheet.READ_TRACK;
import static org.trackzero.fdc.wd177x.DataSheet.SECTOR;
import static org.trackzero.fdc.wd177x.DataSheet.STATUS;
import static org.trackzero.fdc.wd177x.DataSheet.STEP_IN;
import static org.trackzero.fdc.wd177x.DataSheet.STEP_OUT;
import static org.trackzero.fdc.wd177x.DataSheet.TRACK;
import static org.trackzero.fdc.wd177x.DataSheet.VERIFY;
import static org.trackzero.fdc.wd177x.DataSheet.WRITE_SECTOR;
import static org.trackzero.fdc.wd177x.DataSheet.WRITE_TRACK;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.trackzero.api.cable.DriveOptions;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.cable.Rotation;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Track;
import org.trackzero.codec.DiskLayout;
import org.trackzero.drive.Drives;

/** Properties that hold whatever a guest does, and whatever happens on the cable meanwhile. */
class RandomGuestTest {
    private static final List<String> CHIPS = List.of("wd1770", "wd1772", "wd1773", "fd1771", "fd1793", "fd1797");
    private static final int STEPS = 60;
    private static final Track FM =
            DiskLayout.named("dfs-80").orElseThrow().disk(Rig.random(1, 2560)).track(0, 0);
    private static final Track MFM =
            DiskLayout.named("adfs-m").orElseThrow().disk(Rig.random(2, 4096)).track(0, 0);
    private static final List<Track> TRACKS = List.of(MFM, FM, SeparatorTest.asFlux(MFM), MFM, Track.BLANK, FM);

    /** One guest, whose every action follows from a seed and a step number. */
    private static final class Run {
        private final long seed;
        private final Rig rig;
        private final Disk disk;
        private final List<String> trace = new ArrayList<>();
        private final Set<Integer> positionsUnderOpenGate = new HashSet<>();
        private long bytesMoved;

        Run(long seed, Disk disk) {
            this.seed = seed;
            this.disk = disk;
            Rotation speed = Rotation.ofRpm(seed % 5 == 0 ? 309.7 : 300);
            Controller chip = WdControllers.create(CHIPS.get((int) (seed % CHIPS.size())));
            String drive = seed % 4 == 0 ? "atari-sf314" : "35-80ds";
            DriveOptions options = DriveOptions.DEFAULT
                    .withRotation(speed)
                    .withSeed(seed)
                    .withWobble(seed % 7 < 2 ? 0.03 : 0)
                    .withJitter(seed % 7 == 1 || seed % 7 == 2 ? 450 : 0);
            rig = new Rig(chip, Drives.model(drive).create(options), disk);
        }

        Run(long seed) {
            this(seed, Disk.of(80, 2, (cylinder, side) -> TRACKS.get((cylinder * 2 + side) % TRACKS.size())));
        }

        Run listening() {
            rig.intrq.listen((up, at) -> trace.add(at + " intrq " + up));
            rig.ribbon.motorLine().listen((up, at) -> trace.add(at + " motor " + up));
            rig.chip.line(Controller.Output.WRITE_GATE).listen((up, at) -> recordPosition());
            rig.drq.listen(this::serve);
            return this;
        }

        private void serve(boolean requested, long at) {
            if (requested && at % 1013 != 0) {
                int value = rig.chip.read(DATA, at);
                rig.chip.write(DATA, (int) (at / 1000), at);
                bytesMoved = (bytesMoved * 31 + at) * 31 + value;
            }
        }

        private void recordPosition() {
            positionsUnderOpenGate.add(rig.ribbon.slot(0).cylinder() * 2 + rig.ribbon.selectedSide());
        }

        void step(int number, LongSupplier slice) {
            Random random = new Random(seed * 1_000_003 + number * 7_919L);
            random.nextLong();
            act(random);
            if (rig.chip.line(Controller.Output.WRITE_GATE).asserted()) {
                recordPosition();
            }
            long left = random.nextInt(1 << (14 + random.nextInt(16)));
            while (left > 0) {
                long part = Math.min(left, slice.getAsLong());
                rig.pass(part);
                rig.peek(STATUS);
                left -= part;
            }
            trace.add(rig.now + " " + bytesMoved + " "
                    + List.of(rig.peek(STATUS), rig.peek(TRACK), rig.peek(SECTOR), rig.peek(DATA)));
            bytesMoved = 0;
        }

        private void act(Random random) {
            boolean mostly = random.nextInt(4) > 0;
            switch (random.nextInt(14)) {
                case 0 -> rig.write(COMMAND, random.nextInt(256));
                case 1 -> rig.write(1 + random.nextInt(3), random.nextInt(mostly ? 3 : 256));
                case 2 -> rig.read(random.nextInt(4));
                case 3 -> rig.ribbon.side(random.nextInt(2), rig.now);
                case 4 -> rig.ribbon.select(mostly ? 0 : Ribbon.NONE, rig.now);
                case 5 -> rig.chip.set(Controller.Input.DOUBLE_DENSITY, mostly, rig.now);
                case 6 ->
                    rig.chip.set(
                            Controller.Input.values()[random.nextInt(Controller.Input.values().length)],
                            mostly,
                            rig.now);
                case 7 -> rig.ribbon.slot(0).insert(mostly ? disk : null, rig.now);
                default -> startSomethingLikelyToWork(random);
            }
        }

        private void startSomethingLikelyToWork(Random random) {
            rig.chip.set(Controller.Input.RESET, false, rig.now);
            rig.write(COMMAND, FORCE_INTERRUPT);
            rig.pass(random.nextInt(8) * 20 * Rig.US);
            rig.write(TRACK, 0);
            rig.write(SECTOR, random.nextInt(10));
            rig.write(
                    COMMAND,
                    new int[] {
                                READ_SECTOR | NO_SPIN_UP,
                                READ_SECTOR | MULTIPLE | NO_SPIN_UP,
                                WRITE_SECTOR | NO_SPIN_UP,
                                WRITE_SECTOR | MULTIPLE | NO_SPIN_UP,
                                READ_ADDRESS | NO_SPIN_UP,
                                READ_TRACK | NO_SPIN_UP,
                                WRITE_TRACK | NO_SPIN_UP,
                                STEP_IN | NO_SPIN_UP | VERIFY,
                                STEP_OUT | NO_SPIN_UP
                            }
                            [random.nextInt(9)]);
        }

        Run play(int from, int to, LongSupplier slice) {
            IntStream.range(from, to).forEach(number -> step(number, slice));
            return this;
        }
    }

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("seeds", 60));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theTraceIsTheSameHoweverTimeIsSliced(long seed) {
        Random slices = new Random(seed);
        Run whole = new Run(seed).listening().play(0, STEPS, () -> Long.MAX_VALUE);
        Run sliced = new Run(seed).listening().play(0, STEPS, () -> 1 + slices.nextInt(1 << slices.nextInt(22)));
        assertThat(sliced.trace).isEqualTo(whole.trace);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void onlyTracksThatWereUnderAnOpenGateChange(long seed) {
        Run run = new Run(seed).listening().play(0, STEPS, () -> Long.MAX_VALUE);
        run.rig.write(COMMAND, FORCE_INTERRUPT);
        // It is put off for longest by the zeros and the mark that Write Sector writes.
        run.rig.pass(Rig.MS);
        assertThat(run.rig.peek(STATUS) & 1)
                .as("Force Interrupt regains control")
                .isZero();
        assertThat(IntStream.range(0, 168).filter(trackIndex -> run.disk.written(trackIndex / 2, trackIndex % 2)))
                .isSubsetOf(run.positionsUnderOpenGate);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aSavedStateCarriesOnExactly(long seed) {
        int split = 5 + new Random(seed).nextInt(STEPS - 20);
        Run original = new Run(seed).listening().play(0, split, () -> Long.MAX_VALUE);
        Run restored = new Run(seed, original.disk.copy());
        if (original.rig.ribbon.slot(0).disk() == null) {
            restored.rig.ribbon.slot(0).insert(null, 0);
        }
        restored.rig.load(original.rig.state(), original.rig.now);
        original.trace.clear();
        original.play(split, STEPS, () -> Long.MAX_VALUE);
        restored.listening().play(split, STEPS, () -> Long.MAX_VALUE);
        assertThat(restored.trace).isEqualTo(original.trace);
    }
}

package org.trackzero.benchmarks;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Locale;
import java.util.ServiceLoader;
import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.cable.DriveOptions;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.floppy.Floppy;
import org.trackzero.floppy.FloppyBuilder;

/**
 * One workload in a JVM of its own, timed by the thread's CPU time as the peers are. It prints the median in nanoseconds for
 * each unit of work, and then the bytes allocated for each.
 *
 * @param unitCount the units, such as bytes of data, in one call of {@code pass}
 */
record Workload(int unitCount, Runnable pass) {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final long WARM_UP_NANOS = 3_000_000_000L;
    private static final long SAMPLE_NANOS = 40_000_000;
    private static final int SAMPLE_COUNT = 9;

    /** The arguments are the workload's name and, if it uses {@link Floppy}, the board and the drive model. */
    public static void main(String[] arguments) {
        Workload workload = arguments.length == 1
                ? createWithoutFloppy(arguments[0])
                : create(arguments[0], arguments[1], arguments[2]);
        workload.measure(WARM_UP_NANOS);
        double[] times = new double[SAMPLE_COUNT];
        Arrays.setAll(times, _ -> workload.measure(SAMPLE_NANOS));
        Arrays.sort(times);
        long allocatedBefore = THREADS.getCurrentThreadAllocatedBytes();
        workload.pass.run();
        double allocated = THREADS.getCurrentThreadAllocatedBytes() - allocatedBefore;
        System.out.printf(Locale.ROOT, "%.1f %.3f%n", times[SAMPLE_COUNT / 2], allocated / workload.unitCount);
        // An orderly exit would write the changed disk to a rescue file.
        Runtime.getRuntime().halt(0);
    }

    private double measure(long minNanos) {
        long start = THREADS.getCurrentThreadCpuTime();
        long elapsed = 0;
        long units = 0;
        for (; elapsed < minNanos; elapsed = THREADS.getCurrentThreadCpuTime() - start) {
            pass.run();
            units += unitCount;
        }
        return (double) elapsed / units;
    }

    private static Workload createWithoutFloppy(String name) {
        if (name.equals("machine")) {
            FelixBenchmarks felix = new FelixBenchmarks();
            felix.startFramework();
            return new Workload(Sample.MFM_BYTES, felix::throughBbcLatch);
        }
        BareChip chip = new BareChip(name.equals("chip-flux") ? Sample.FLUX : Sample.MFM);
        BareChip.SectorWork work = name.equals("chip-write") ? BareChip::write : BareChip::read;
        return new Workload(Sample.MFM_BYTES, () -> chip.everySector(work));
    }

    private static Workload create(String name, String board, String drive) {
        Sample sample = name.equals("flux") ? Sample.FLUX : board.equals("trs80-expansion") ? Sample.FM : Sample.MFM;
        FloppyGuest guest = createGuest(board, drive, sample);
        Floppy floppy = guest.floppy;
        int byteCount = sample.bytes().length;
        return switch (name) {
            case "poll" -> new Workload(byteCount, guest::readByPolling);
            case "poll-with-listener" -> {
                floppy.line("drq").listen((_, _) -> {});
                yield new Workload(byteCount, guest::readByPolling);
            }
            case "event", "flux" -> new Workload(byteCount, guest::readByEvents);
            case "wobble" -> {
                floppy.drive(0, drive, DriveOptions.DEFAULT.withWobble(0.02).withJitter(100));
                yield new Workload(byteCount, guest::readByEvents);
            }
            case "runs" -> new Workload(byteCount, guest::readInRuns);
            case "write" -> new Workload(byteCount, guest::writeSectors);
            case "format" -> new Workload(byteCount, guest::formatTracks);
            case "swap" -> repeatInMidRead(guest, () -> floppy.drive(0, drive));
            case "capture" -> repeatInMidRead(guest, () -> floppy.restoreState(floppy.captureState()));
            case "snapshot" -> repeatInMidRead(guest, () -> floppy.restore(floppy.snapshot()));
            default -> throw new IllegalArgumentException("unknown workload " + name);
        };
    }

    static FloppyGuest createGuest(String board, String drive, Sample sample) {
        FloppyBuilder builder = Boolean.getBoolean("trackzero.factory")
                ? FelixBenchmarks.createFactory().newBoardBuilder(board)
                : Floppy.board(board);
        Floppy floppy = builder.cpuHertz(FloppyGuest.HERTZ).drives(1, drive).build();
        return new FloppyGuest(floppy, findBoard(board), sample);
    }

    private static Workload repeatInMidRead(FloppyGuest guest, Runnable operation) {
        int repeatCount = 50;
        guest.floppy.insert(0, guest.floppy.bytes(0, "a.adl"), "a.adl");
        guest.changeOneTrack();
        return new Workload(repeatCount, () -> {
            for (int i = 0; i < repeatCount; i++) {
                operation.run();
            }
            Sample.check(guest.floppy.drq(), "state of DRQ");
        });
    }

    private static AdapterModel findBoard(String name) {
        return Model.named(
                name,
                ServiceLoader.load(ModelProvider.class).stream()
                        .flatMap(provider -> provider.get().models().stream())
                        .filter(AdapterModel.class::isInstance)
                        .map(AdapterModel.class::cast)
                        .toList());
    }
}

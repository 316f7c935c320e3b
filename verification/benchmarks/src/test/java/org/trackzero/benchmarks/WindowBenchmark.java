package org.trackzero.benchmarks;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.trackzero.api.time.Time;
import org.trackzero.launcher.container.Container;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineSpec;
import org.trackzero.machine.SpeedThrottle;
import org.trackzero.runtime.WindowUser;

/** What the whole process costs while the window shows a BBC Micro that loads a file again and again. It needs a display. */
final class WindowBenchmark implements WindowUser {
    private static final long WARM_UP = 30 * Time.SECOND;
    private static final long WATCHED = 20 * Time.SECOND;
    private static final long TEN_MINUTES = 600 * Time.SECOND;

    private WindowBenchmark() {}

    static String measure() {
        try (Container container = new Container(System.err::println)) {
            AtomicReference<Machine> started = new AtomicReference<>();
            HostBenchmarks.Bbc guest = new HostBenchmarks.Bbc();
            guest.boot(keys -> started.updateAndGet(none -> container
                    .startMachine(MachineSpec.of(keys, container.catalog()))
                    .machine()));
            Machine machine = started.get();
            container.openWindow(new WindowBenchmark());
            machine.throttle().go();
            String figures = shareOfACore(machine) + heapOverAnHour(machine);
            machine.throttle().pause();
            guest.checkWhatWasLoaded();
            return figures;
        }
    }

    private static String shareOfACore(Machine machine) {
        pass(machine, WARM_UP);
        long start = System.nanoTime();
        Duration before = processorTime();
        pass(machine, WATCHED);
        double share = (double) processorTime().minus(before).toNanos() / (System.nanoTime() - start);
        return String.format(Locale.ROOT, "%.1f%% of a core in real time; ", 100 * share);
    }

    private static String heapOverAnHour(Machine machine) {
        machine.throttle().setSpeed(SpeedThrottle.UNTHROTTLED);
        StringBuilder sizes = new StringBuilder("MB of live heap after each ten minutes:");
        for (int part = 0; part < 6; part++) {
            pass(machine, TEN_MINUTES);
            System.gc();
            long used = ManagementFactory.getMemoryPoolMXBeans().stream()
                    .filter(pool -> pool.getType() == MemoryType.HEAP)
                    .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                    .sum();
            sizes.append(String.format(Locale.ROOT, " %.1f", used / 1e6));
        }
        return sizes.toString();
    }

    private static Duration processorTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
    }

    private static void pass(Machine machine, long nanos) {
        long end = machine.call(() -> machine.host().now()) + nanos;
        while (machine.call(() -> machine.host().now()) < end) {
            // Asking more often would add to the load that is being measured.
            LockSupport.parkNanos(100 * Time.MILLISECOND);
        }
    }

    @Override
    public void rescued(String message) {}

    @Override
    public void closed() {}
}

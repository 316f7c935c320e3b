package org.trackzero.integration.felix;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Dictionary;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.wiring.BundleWiring;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.service.cm.Configuration;
import org.osgi.service.cm.ConfigurationAdmin;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.codec.Sector;
import org.trackzero.codec.TrackDecoder;
import org.trackzero.integration.Effort;
import org.trackzero.integration.NoiseDisks;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineSpec;
import org.trackzero.machine.Snapshot;
import org.trackzero.media.Images;
import org.trackzero.runtime.Bundles;
import org.trackzero.runtime.Machines;
import org.trackzero.runtime.ManagedMachine;

/** Parts come and go on other threads while machines read and write. */
@ExtendWith(InFelix.class)
public class HotSwapIT {
    private static final String CHIP = "org.trackzero.fdc.wd177x";
    private static final String DRIVES = "org.trackzero.drive.mechanics";
    private static final String ADAPTERS = "org.trackzero.adapter.bbc";
    private static final String FORMATS = "org.trackzero.drive.formats";
    private static final long TIMEOUT_MINUTES = 5;

    /** A BBC Micro whose guest works on a thread of its own. */
    private static final class Running {
        final List<String> warnings = new CopyOnWriteArrayList<>();
        final ManagedMachine managed;
        final Machine machine;
        final BusyGuest guest;
        private final Path image;
        private final Future<?> work;
        private volatile boolean stopping;

        Running(Probe probe, ExecutorService threads, long seed) throws IOException {
            Machines machines = probe.service(Machines.class);
            image = probe.file(seed + ".ssd", NoiseDisks.ssd());
            Map<String, String> keys = Map.of("base", "bbc-b", "disk.0", image.toString());
            managed = machines.start(MachineSpec.of(keys, machines.catalog()), warnings::add);
            machine = managed.machine();
            guest = new BusyGuest(machine, seed);
            work = threads.submit(() -> machine.call(() -> {
                while (!stopping) {
                    guest.work();
                }
                return guest;
            }));
        }

        /** Waits until the machine has taken up what was queued and, if asked, its guest has ended a command since. */
        void awaitProgress(boolean command) throws Exception {
            machine.submit(() -> command).get(1, TimeUnit.MINUTES);
            int before = guest.commands.get();
            Probe.await("the guest moves on", () -> !command || guest.commands.get() > before || work.isDone());
        }

        /** Ends the guest's work, and leaves the machine as it is. */
        void rest() throws Exception {
            stopping = true;
            work.get(TIMEOUT_MINUTES, TimeUnit.MINUTES);
        }

        /** Stops the machine, and checks the image or its rescue file. */
        void finish() throws Exception {
            rest();
            managed.close();
            Path saved = managed.takeSaveFailures().isEmpty() ? image : Path.of(image + ".rescue.tzd");
            Disk disk = new Images(() -> machine.catalog().models(ImageFormat.class))
                    .open(Files.readAllBytes(saved), saved.toString())
                    .disk();
            assertThat(warnings).isEmpty();
            assertThat(guest.written).isNotEmpty();
            guest.written.forEach((sectorIndex, data) -> assertThat(
                            TrackDecoder.goodSectors(disk.track(sectorIndex / 10, 0)).stream()
                                    .filter(sector -> sector.id().sector() == sectorIndex % 10)
                                    .map(Sector::data))
                    .as("sector %d of %s", sectorIndex, saved)
                    .containsExactly(data));
        }
    }

    /** Changes one kind of part in every way that there is. Each change is one swap. */
    private record Swapper(Probe probe, Running running, Random random) {
        int swap(String key, String bundle, String... models) throws Exception {
            int way = random.nextInt(100);
            if (way < 1) {
                probe.bundle(bundle).update();
                return 1;
            } else if (way < 3) {
                probe.bundle(bundle).stop();
                probe.bundle(bundle).start();
                return 2;
            } else if (way < 7 || key.isEmpty()) {
                probe.service(Bundles.class).stop(bundle);
                running.awaitProgress(false);
                probe.service(Bundles.class).start(bundle);
                return 2;
            } else if (way < 40 || models.length == 1) {
                set(key, "none");
                set(key, models[0]);
                return 2;
            }
            set(key, running.machine.spec().get(key).equals(Optional.of(models[0])) ? models[1] : models[0]);
            return 1;
        }

        private void set(String key, String value) throws Exception {
            synchronized (running) {
                Configuration configuration = probe.service(ConfigurationAdmin.class)
                        .listConfigurations("(service.factoryPid=" + Machines.FACTORY_PID + ")")[0];
                Dictionary<String, Object> keys = configuration.getProperties();
                keys.put(key, value);
                configuration.update(keys);
            }
            Probe.await(
                    key + " is " + value,
                    () -> value.equals(running.machine.spec().keys().get(key)));
        }

        Callable<Integer> until(int count, boolean drives) {
            return () -> {
                int swaps = 0;
                while (swaps < count) {
                    boolean other = random.nextInt(drives ? 50 : 4) == 0;
                    if (drives) {
                        swaps += other ? swap("", FORMATS) : swap("drive.0", DRIVES, "525-80ds", "35-80ds");
                    } else {
                        swaps += other
                                ? swap("adapter", ADAPTERS, "acorn-1770")
                                : swap("chip", CHIP, "wd1770", "wd1772");
                    }
                    running.awaitProgress(random.nextBoolean());
                }
                return swaps;
            };
        }
    }

    @Test
    public void swapsFromOtherThreadsLoseNoGoodWrite(BundleContext context) throws Exception {
        ExecutorService threads = Executors.newCachedThreadPool();
        try (Probe probe = new Probe(context)) {
            Running running = new Running(probe, threads, 1);
            Future<Integer> drives =
                    threads.submit(new Swapper(probe, running, new Random(2)).until(Effort.of(5000), true));
            Future<Integer> chips =
                    threads.submit(new Swapper(probe, running, new Random(3)).until(Effort.of(5000), false));
            int swaps = drives.get(TIMEOUT_MINUTES, TimeUnit.MINUTES) + chips.get(TIMEOUT_MINUTES, TimeUnit.MINUTES);

            running.finish();

            BusyGuest guest = running.guest;
            System.out.printf(
                    "%d swaps upset %d transfers; %d good writes, %d reads checked%n",
                    swaps, guest.upsets, guest.goodWrites, guest.checkedReads);
            assertThat(guest.upsets).isGreaterThan(swaps / 50);
        } finally {
            threads.shutdownNow();
        }
    }

    @Test
    public void updatesUpsetNoMachineAndLeaveNoClassLoaderBehind(BundleContext context) throws Exception {
        ExecutorService threads = Executors.newCachedThreadPool();
        try (Probe probe = new Probe(context)) {
            List<Running> machines = List.of(new Running(probe, threads, 1), new Running(probe, threads, 2));
            Machines service = probe.service(Machines.class);
            Machine idle = service.start(MachineSpec.load("bare", service.catalog()), message -> {})
                    .machine();
            Snapshot kept = idle.call(idle::snapshot);
            List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
            for (int i = 0; i < Effort.of(200); i++) {
                for (Running each : machines) {
                    each.awaitProgress(true);
                }
                loaders.add(update(context, probe.bundle(CHIP)));
                loaders.add(update(context, probe.bundle(DRIVES)));
            }
            loaders.add(update(context, probe.bundle(FORMATS)));
            // The JVM keeps the classes that compiled code on a thread's stack was made for.
            for (Running each : machines) {
                each.awaitProgress(true);
                each.rest();
            }

            Probe.await("the old class loaders have been collected", () -> {
                System.gc();
                return loaders.stream().allMatch(loader -> loader.get() == null);
            });

            idle.call(() -> {
                idle.restore(kept);
                return assertThat(idle.value("chip")).isEqualTo("wd1772");
            });
            for (Running each : machines) {
                each.finish();
                assertThat(each.guest.upsets).isZero();
            }
        } finally {
            threads.shutdownNow();
        }
    }

    /** As a management agent does it, with no word to the runtime. Gives the class loader that is now out of date. */
    private static WeakReference<ClassLoader> update(BundleContext context, Bundle bundle) throws BundleException {
        WeakReference<ClassLoader> old =
                new WeakReference<>(bundle.adapt(BundleWiring.class).getClassLoader());
        bundle.update();
        CompletableFuture<FrameworkEvent> refreshed = new CompletableFuture<>();
        context.getBundle(0).adapt(FrameworkWiring.class).refreshBundles(List.of(bundle), refreshed::complete);
        refreshed.join();
        return old;
    }
}

package com.example.multi.scheduler;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Runs every {@link Computer} on one thread, and rewinds them together. */
@Component(service = Scheduler.class)
public final class Scheduler {
    private final ExecutorService thread = Executors.newSingleThreadExecutor();
    private final List<Runnable> checkpoint = new ArrayList<>();

    @Reference
    volatile List<Computer> computers;

    /** Runs {@code work} on the scheduler's thread, and waits for it. */
    public void run(Runnable work) {
        CompletableFuture.runAsync(work, thread).join();
    }

    /** Runs frames until {@code condition} holds, but at most {@code maxFrameCount}. */
    public void runUntil(BooleanSupplier condition, int maxFrameCount) {
        run(() -> {
            for (int frame = 0; frame < maxFrameCount && !condition.getAsBoolean(); frame++) {
                computers.forEach(Computer::runFrame);
            }
        });
    }

    public void saveCheckpoint() {
        run(() -> {
            checkpoint.clear();
            computers.forEach(computer -> checkpoint.add(computer.capture()));
        });
    }

    public void rewind() {
        run(() -> checkpoint.forEach(Runnable::run));
    }

    @Deactivate
    void stop() {
        thread.close();
    }
}

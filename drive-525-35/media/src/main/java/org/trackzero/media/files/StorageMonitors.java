package org.trackzero.media.files;

import java.time.Duration;
import java.util.Set;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.trackzero.media.storage.Storage;

/** One polling thread and one shutdown hook for the whole process. Both exist only while a monitor is registered. */
public final class StorageMonitors {
    /** A callback that has called {@code System.exit} never returns. */
    private static final Duration CALLBACK_TIMEOUT = Duration.ofMillis(500);

    private static final Set<Storage.Monitor> MONITORS = ConcurrentHashMap.newKeySet();
    private static @Nullable Timer timer;
    private static @Nullable Thread shutdownHook;

    private StorageMonitors() {}

    public static synchronized void setRegistered(Storage.Monitor monitor, boolean registered) {
        if (registered) {
            MONITORS.add(monitor);
        } else {
            MONITORS.remove(monitor);
        }
        try {
            if (timer == null && !MONITORS.isEmpty()) {
                start();
            } else if (timer != null && MONITORS.isEmpty()) {
                timer.cancel();
                timer = null;
                Runtime.getRuntime().removeShutdownHook(shutdownHook);
            }
        } catch (IllegalStateException _) {
            // The process is exiting, so its hooks can no longer change.
            shutdownHook = null;
        }
    }

    private static void start() {
        TimerTask task = new TimerTask() {
            @Override
            public void run() {
                MONITORS.forEach(StorageMonitors::poll);
            }
        };
        timer = new Timer("trackzero-file-monitor", true);
        timer.schedule(task, Storage.Monitor.POLL_MILLIS, Storage.Monitor.POLL_MILLIS);
        shutdownHook = new Thread(StorageMonitors::saveBeforeExit, "trackzero-exit");
        Runtime.getRuntime().addShutdownHook(shutdownHook);
    }

    /** An exception from one subsystem's callback must not end the polling of the others. */
    private static void poll(Storage.Monitor monitor) {
        try {
            monitor.poll();
        } catch (RuntimeException | Error e) {
            Thread current = Thread.currentThread();
            current.getUncaughtExceptionHandler().uncaughtException(current, e);
        }
    }

    private static void saveBeforeExit() {
        MONITORS.forEach(Storage.Monitor::saveBeforeExit);
        SaveQueue.awaitAll();
        try {
            SaveQueue.awaitCallbacks(CALLBACK_TIMEOUT);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }
}

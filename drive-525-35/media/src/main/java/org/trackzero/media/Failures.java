package org.trackzero.media;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;

/** The failed saves, each kept until it has been reported. Thread-safe. */
final class Failures {
    private final Map<DiskFile, String> unreported = new LinkedHashMap<>();
    private final Map<DiskFile, String> reported = new WeakHashMap<>();
    private volatile Runnable watcher = () -> {};

    void watch(Runnable next) {
        watcher = next;
    }

    /** Records a failure, unless it equals the last one reported for this file. */
    void add(DiskFile file, String message) {
        synchronized (this) {
            if (message.equals(reported.get(file))) {
                return;
            }
            unreported.put(file, message);
        }
        watcher.run();
    }

    /** Removes a failure that has not been reported yet, and returns whether there was one. */
    synchronized boolean withdraw(DiskFile file) {
        boolean wasReported = reported.remove(file) != null;
        return unreported.remove(file) != null && !wasReported;
    }

    synchronized List<String> take() {
        List<String> messages = List.copyOf(unreported.values());
        reported.putAll(unreported);
        unreported.clear();
        return messages;
    }
}

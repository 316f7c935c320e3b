package org.trackzero.subsystem.parts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.trackzero.api.wire.Line;
import org.trackzero.api.wire.LineListener;
import org.trackzero.api.wire.WiredOr;

/** The listeners that an adapter has added to lines, which are removed with it. */
final class AdapterListeners {
    private record Subscription(Line line, LineListener listener) {}

    private final class Guard implements LineListener {
        private final LineListener listener;

        Guard(LineListener listener) {
            this.listener = listener;
        }

        @Override
        public void changed(boolean asserted, long at) {
            try {
                listener.changed(asserted, at);
            } catch (RuntimeException | Error e) {
                onFault.accept(e);
            }
        }

        @Override
        public boolean takesRuns() {
            return listener.takesRuns();
        }
    }

    private final List<Subscription> subscriptions = new ArrayList<>();
    private final Consumer<Throwable> onFault;

    AdapterListeners(Consumer<Throwable> onFault) {
        this.onFault = onFault;
    }

    /** A plain gate runs none of the adapter's code, so it needs no guard, and is faster without one. */
    void add(Line line, LineListener listener) {
        LineListener guarded = listener instanceof WiredOr ? listener : new Guard(listener);
        subscriptions.add(new Subscription(line, guarded));
        line.listen(guarded);
    }

    /** Notifies a new adapter of the lines that were asserted before it listened. */
    void notifyAssertedLines(Predicate<Line> filter, long now) {
        for (Subscription each : List.copyOf(subscriptions)) {
            if (each.line().asserted() && filter.test(each.line())) {
                each.listener().changed(true, now);
            }
        }
    }

    /** Runs {@code work} with the adapter's listeners unsubscribed. */
    void runUnsubscribed(Runnable work) {
        subscriptions.forEach(each -> each.line().unlisten(each.listener()));
        try {
            work.run();
        } finally {
            subscriptions.forEach(each -> each.line().listen(each.listener()));
        }
    }

    void clear() {
        subscriptions.forEach(each -> each.line().unlisten(each.listener()));
        subscriptions.clear();
    }
}

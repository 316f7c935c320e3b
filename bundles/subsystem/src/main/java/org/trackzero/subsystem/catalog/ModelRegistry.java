package org.trackzero.subsystem.catalog;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Model;
import org.trackzero.api.part.ModelProvider;
import org.trackzero.api.part.UnknownModelException;
import org.trackzero.api.time.Time;

/**
 * The models that are available. Any thread may use it. Of two models with one name, the one with the higher ranking
 * takes precedence, or with equal rankings the newer.
 */
public class ModelRegistry {
    /** The longest that subsystems wait for a {@link #change} that hangs. */
    private static final long MAX_CHANGE_NANOS = 60 * Time.SECOND;

    private final Providers providers = new Providers();
    private final List<Runnable> subscribers = new CopyOnWriteArrayList<>();
    private final List<Runnable> watchers = new CopyOnWriteArrayList<>();

    private final Map<Thread, Set<String>> removedByChange = new ConcurrentHashMap<>();
    private volatile ModelIndex index = ModelIndex.EMPTY;
    private volatile Consumer<String> hidingWatcher = _ -> {};

    /**
     * Adds a provider's models. Subsystems that were waiting for them connect their parts.
     *
     * @throws BadInputException if a model's accessor for its name, addresses, lines or clock returns null or throws;
     *     nothing is then added
     */
    public void add(ModelProvider provider) {
        add(provider, 0, provider.getClass().getName());
    }

    /**
     * As {@link #add(ModelProvider)}, which uses a ranking of 0.
     *
     * @param origin the provider's name in messages, such as its bundle's name
     */
    public void add(ModelProvider provider, int ranking, String origin) {
        List<Model> models = Providers.getCheckedModels(provider);
        synchronized (this) {
            providers.add(provider, models, ranking, origin);
            index = index.with(providers.models(), 0);
        }
        notifyListeners();
    }

    /** Changes the ranking of a provider that has been added. */
    public void rerank(ModelProvider provider, int ranking) {
        synchronized (this) {
            providers.rerank(provider, ranking);
            index = index.with(providers.models(), 0);
        }
        notifyListeners();
    }

    /** Sets the one watcher that receives a message, once, when one provider's models hide another's. */
    public void onHiding(Consumer<String> watcher) {
        hidingWatcher = watcher;
    }

    /** Sets the supplier of reasons why models may be absent. Any thread calls it when a model is not found. */
    public synchronized void explainAbsences(Supplier<List<String>> reasons) {
        index = index.explainingAbsences(reasons);
    }

    /** Removes that provider instance, and not one that has replaced it. Its parts are disconnected. */
    public void remove(ModelProvider provider) {
        remove(provider, Duration.ZERO);
    }

    /**
     * Removes a provider that may be added again, as in a bundle update. Subsystems that use its models are suspended
     * for up to {@code grace}. A model of the same name that is added in that time inherits the state of their parts.
     */
    public void remove(ModelProvider provider, Duration grace) {
        Set<String> removed = removedByChange.get(Thread.currentThread());
        synchronized (this) {
            providers.remove(provider);
            ModelIndex before = index;
            index = before.with(providers.models(), removed == null ? grace.toNanos() : MAX_CHANGE_NANOS);
            if (removed != null) {
                removed.addAll(index.goneSince(before));
            }
        }
        notifyListeners();
    }

    /**
     * Runs work that removes or replaces providers on this thread. It needs no grace period: a model that is present
     * again when {@code work} returns counts as updated, regardless of the duration, and any other as removed.
     */
    public void change(Runnable work) {
        Set<String> removedIds = new HashSet<>();
        removedByChange.put(Thread.currentThread(), removedIds);
        try {
            work.run();
        } finally {
            removedByChange.remove(Thread.currentThread());
            synchronized (this) {
                index = index.givingUpOn(removedIds);
            }
            notifyListeners();
        }
    }

    private void notifyListeners() {
        List<String> hidden;
        synchronized (this) {
            hidden = providers.takeConflictMessages();
        }
        subscribers.forEach(Runnable::run);
        hidden.forEach(hidingWatcher);
        watchers.forEach(Runnable::run);
    }

    /** An immutable view of the models at this moment. */
    public ModelIndex getIndex() {
        return index;
    }

    /** Adds a subsystem's listener, which runs after each change and before any {@link #watch watcher}. */
    public void subscribe(Runnable listener) {
        subscribers.add(listener);
    }

    public void unsubscribe(Runnable listener) {
        subscribers.remove(listener);
    }

    /** Whether any subsystem subscribes to this registry. */
    public boolean hasSubscribers() {
        return !subscribers.isEmpty();
    }

    /** Adds a watcher that runs after each change, on the thread that made it. */
    public void watch(Runnable watcher) {
        watchers.add(watcher);
    }

    public void unwatch(Runnable watcher) {
        watchers.remove(watcher);
    }

    /** The models of one kind, in the order of their names. */
    public <T extends Model> List<T> models(Class<T> kind) {
        return index.models(kind);
    }

    public <T extends Model> Optional<T> find(Class<T> kind, String name) {
        return index.find(kind, name);
    }

    /**
     * The model with a name.
     *
     * @param noun the name of this kind in the message, such as "drive model"
     * @throws UnknownModelException if there is none; its message has the nearest name and all that exist
     */
    public <T extends Model> T require(Class<T> kind, String noun, String name) {
        return index.require(kind, noun, name);
    }
}

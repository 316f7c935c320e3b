package org.trackzero.runtime;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.osgi.annotation.versioning.ProviderType;

/** The service that reports changes of bundles to code that does not use the OSGi API. Any thread may use it. */
@ProviderType
public interface BundleEvents {
    /** The kind of change. */
    enum Type {
        INSTALLED,
        STARTED,
        STOPPED,
        UPDATED,
        UNINSTALLED
    }

    /**
     * One change. Immutable.
     *
     * @param jar supplies the bundle's contents for {@link Type#INSTALLED} and {@link Type#UPDATED}, and otherwise an
     *     empty array
     */
    record Event(Type type, String symbolicName, Supplier<byte[]> jar) {}

    /** An {@link Type#INSTALLED} event for each active bundle that came from a file outside Trackzero's own directory of bundles. */
    List<Event> getUserBundles();

    /** Adds a listener, which runs on the thread that makes the change and must not wait. */
    void addListener(Consumer<Event> listener);

    void removeListener(Consumer<Event> listener);
}

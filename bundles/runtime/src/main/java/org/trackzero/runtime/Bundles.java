package org.trackzero.runtime;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;
import org.trackzero.api.part.BadInputException;

/**
 * The service that changes bundles for a user. Each call returns when the change is complete, and the catalog is
 * updated, and throws {@link BadInputException} if it cannot be made. Any thread may use it.
 *
 * <p>Machines need no grace period for these changes: an update keeps the state of the bundle's parts however long it
 * takes, and a stop disconnects them immediately.
 *
 * <p>A bundle is given by its symbolic name, its id, or the path of a jar with its symbolic name.
 */
@ProviderType
public interface Bundles {
    /**
     * Installs jars and then starts them, so they may depend on each other. A jar replaces a bundle of the same name
     * and version. The name of a bundle that was uninstalled denotes the jar that it came from.
     */
    void install(List<String> jars);

    void start(String bundle);

    void stop(String bundle);

    /** Loads a bundle again: from the jar if one is given, else from its last source. */
    void update(String bundle);

    void uninstall(String bundle);

    /** The symbolic names of the installed bundles, sorted. */
    List<String> names();
}

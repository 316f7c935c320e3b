package org.trackzero.api.part;

import java.util.List;

/**
 * Publishes a bundle's models. Register it as an OSGi service, and list it in {@code META-INF/services} for programs
 * that have no framework. Any thread may call it.
 */
public interface ModelProvider {
    /** The models, which stay the same for as long as this provider is registered. */
    List<? extends Model> models();
}

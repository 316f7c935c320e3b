package org.trackzero.subsystem.port;

import java.util.Map;
import org.trackzero.api.part.Model;

/**
 * The model and settings from which a part is created.
 *
 * @param lineage the same object for models that have replaced one another in an update
 * @param settings by their own names
 */
public record PartSpec(Model model, Object lineage, Map<String, String> settings) {
    /** The model that creates the part with these settings. */
    public <T extends Model> T configured(Class<T> type) {
        return ModelSettings.configure(type, model, settings);
    }
}

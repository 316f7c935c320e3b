package org.trackzero.reports;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import org.trackzero.api.image.ImageFormat;
import org.trackzero.api.part.Configurable;
import org.trackzero.api.part.Model;

/** Installed models as JSON. */
public final class ModelListing {
    private ModelListing() {}

    /** Returns an object with an array for each section. Its key is the title, with underscores for spaces. */
    public static String toJson(Map<String, List<? extends Model>> sections) {
        JsonObject json = new JsonObject();
        sections.forEach((title, models) -> {
            JsonArray array = new JsonArray();
            models.forEach(model -> array.add(toJson(model)));
            json.add(title.replace(' ', '_'), array);
        });
        return JsonText.format(json, true);
    }

    private static JsonObject toJson(Model model) {
        JsonObject json = new JsonObject();
        json.addProperty("name", model.name());
        json.addProperty("description", model.description());
        if (model instanceof ImageFormat format) {
            json.add("extensions", JsonText.toArray(format.extensions()));
            json.addProperty("writable", format.writable());
        }
        if (model instanceof Configurable<?> configurable) {
            JsonArray settings = new JsonArray();
            configurable.settings().forEach(setting -> {
                JsonObject entry = new JsonObject();
                entry.addProperty("name", setting.name());
                entry.addProperty("description", setting.description());
                entry.addProperty("accepted", setting.accepted());
                entry.addProperty("default", setting.defaultText());
                settings.add(entry);
            });
            json.add("settings", settings);
        }
        return json;
    }
}

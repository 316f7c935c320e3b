package org.trackzero.reports;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Writes JSON in ASCII, because names may hold any character and the output may be in any character set. */
final class JsonText {
    private JsonText() {}

    static String format(JsonObject json, boolean isIndented) {
        GsonBuilder builder = new GsonBuilder().disableHtmlEscaping().serializeNulls();
        return (isIndented ? builder.setPrettyPrinting() : builder)
                .create()
                .toJson(json)
                .chars()
                .mapToObj(code -> code > '~' ? String.format(Locale.ROOT, "\\u%04x", code) : Character.toString(code))
                .collect(Collectors.joining());
    }

    static JsonArray toArray(List<String> texts) {
        JsonArray array = new JsonArray();
        texts.forEach(array::add);
        return array;
    }
}

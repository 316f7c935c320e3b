package org.trackzero.subsystem.port;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.trackzero.api.adapter.ChipSocket;

/**
 * The parts that a subsystem is to have. Immutable.
 *
 * @param values a model's name for each part key, such as {@code drive.0}, and a value for each of its settings, such as
 *     {@code drive.0.rpm}. A chip's {@value #CLOCK} is a number of hertz. Other keys are ignored
 */
public record PartConfiguration(Map<String, String> values) {
    public static final PartConfiguration EMPTY = new PartConfiguration(Map.of());

    /** The model name of a part that is omitted. */
    public static final String NONE = "none";

    public static final String ADAPTER = "adapter";
    public static final String CLOCK = "clock";

    public PartConfiguration {
        values = Map.copyOf(values);
    }

    public static String getChipKey(int socket) {
        return socket == 0 ? "chip" : "chip." + socket;
    }

    public static String getDriveKey(int slot) {
        return "drive." + slot;
    }

    /** Empty if the key is unset or {@link #NONE}. */
    public Optional<String> getModelName(String partKey) {
        return Optional.ofNullable(values.get(partKey)).filter(name -> !name.equals(NONE));
    }

    /** The chip for a socket: the one that its key names, or else the board's default. */
    public Optional<String> getChipName(int socket, List<ChipSocket> sockets) {
        String key = getChipKey(socket);
        return values.containsKey(key) || socket >= sockets.size()
                ? getModelName(key)
                : sockets.get(socket).usualChip();
    }

    public Optional<String> getSetting(String partKey, String name) {
        return Optional.ofNullable(values.get(partKey + "." + name));
    }

    /** This configuration with one part's model and all its settings replaced. */
    public PartConfiguration withPart(String partKey, String modelName, Map<String, String> settings) {
        Map<String, String> next = new HashMap<>(values);
        // "chip.1" is another part, and not a setting of "chip".
        next.keySet()
                .removeIf(key -> key.startsWith(partKey + ".") && !Character.isDigit(key.charAt(partKey.length() + 1)));
        next.put(partKey, modelName);
        settings.forEach((name, value) -> next.put(partKey + "." + name, value));
        return new PartConfiguration(next);
    }
}

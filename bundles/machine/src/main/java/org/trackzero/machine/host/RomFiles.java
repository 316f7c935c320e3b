package org.trackzero.machine.host;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.trackzero.api.host.Firmware;
import org.trackzero.api.part.BadInputException;
import org.trackzero.machine.keys.Key;
import org.trackzero.machine.keys.Keys;
import org.trackzero.media.FileErrors;
import org.trackzero.media.storage.FileVersion;

/** Reads a machine's firmware from the files that its keys name. */
final class RomFiles implements Firmware {
    private final Keys keys;
    private final Map<String, FileVersion> versions = new TreeMap<>();

    RomFiles(Keys keys) {
        this.keys = keys;
    }

    /**
     * The version of each ROM file when the host read it. A snapshot identifies ROMs by this, even if the files have
     * moved.
     */
    Map<String, FileVersion> versions() {
        return Collections.unmodifiableMap(versions);
    }

    @Override
    public List<String> keys() {
        return keys.all().stream()
                .filter(key -> key.subject() == Key.Subject.ROM)
                .map(Key::name)
                .filter(key -> keys.get(key).isPresent())
                .toList();
    }

    @Override
    public byte[] read(String key, int... sizes) {
        Path file = Path.of(keys.get(key)
                .orElseThrow(() -> new BadInputException(key + " is not set, but the other ROMs require it")));
        String where = key + ": " + file + ": ";
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(where + (Files.isDirectory(file) ? "is a directory" : "no such file"));
        }
        try (var in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(Arrays.stream(sizes).max().orElse(0) + 1);
            if (Arrays.stream(sizes).noneMatch(size -> size == bytes.length)) {
                String expected =
                        Arrays.stream(sizes).mapToObj(Integer::toString).collect(Collectors.joining(" or "));
                throw new BadInputException(
                        where + "the file has " + Files.size(file) + " bytes, expected " + expected);
            }
            versions.put(key, FileVersion.of(bytes.clone()));
            return bytes;
        } catch (IOException e) {
            throw new BadInputException(where + "cannot be read: " + FileErrors.cause(e), e);
        }
    }
}

package org.trackzero.machine.keys;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.trackzero.api.part.BadInputException;
import org.trackzero.subsystem.text.Names;

/** Parses the {@code key = value} lines of a machine file. */
public final class MachineFile {
    private static final Pattern SETTING =
            Pattern.compile("\\h*([^=:\\h]+)\\h*[=:]\\h*(?:[\"\u201C](.*?)[\"\u201D]|(.*?))(?:\\h+#.*|\\h*)");
    private static final Pattern BLANK_OR_COMMENT = Pattern.compile("\\h*([#!;].*)?");

    private static final String BASE = "base";
    private static final int MAX_DEPTH = 32;

    private MachineFile() {}

    /** The file's keys, with paths made absolute and every name looked up. If its base is a file, they override that file's keys. */
    public static Map<String, String> read(Path file, Function<Path, List<String>> lineReader, KnownKeys known) {
        return read(file, lineReader, known, List.of());
    }

    private static Map<String, String> read(
            Path file, Function<Path, List<String>> lineReader, KnownKeys known, List<Path> derivedFiles) {
        List<String> lines = lineReader.apply(file);
        List<Path> chain = Stream.concat(
                        derivedFiles.stream(), Stream.of(file.toAbsolutePath().normalize()))
                .toList();
        Map<String, String> keys = new TreeMap<>();
        for (int number = 1; number <= lines.size(); number++) {
            try {
                readLine(lines.get(number - 1), file, known, keys);
            } catch (BadInputException e) {
                throw new BadInputException(file + ":" + number + ": " + e.getMessage(), e);
            }
        }
        if (!keys.containsKey(BASE) && !keys.containsKey("host")) {
            throw new BadInputException(file + ": a machine file requires the key 'base' or 'host'");
        }
        Path base = findFile(keys.getOrDefault(BASE, ""), file.resolveSibling(""), known)
                .orElse(null);
        if (base == null) {
            return keys;
        }
        if (chain.contains(base.toAbsolutePath().normalize()) || chain.size() > MAX_DEPTH) {
            throw new BadInputException(
                    file + ": base " + base + " is circular or more than " + MAX_DEPTH + " files deep");
        }
        Map<String, String> merged = read(base, lineReader, known, chain);
        keys.remove(BASE);
        merged.putAll(keys);
        return merged;
    }

    /** The file that a machine name denotes; empty if it is a built-in machine, or cannot be meant as a path. */
    public static Optional<Path> findFile(String name, Path directory, KnownKeys known) {
        if (known.choices(Key.parse(BASE)).contains(name.strip().toLowerCase(Locale.ROOT))) {
            return Optional.empty();
        }
        try {
            Path file = directory.resolve(name);
            return Optional.of(file)
                    .filter(_ -> name.contains(".") || Path.of(name).getNameCount() > 1 || Files.isRegularFile(file));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static void readLine(String line, Path file, KnownKeys known, Map<String, String> keys) {
        if (BLANK_OR_COMMENT.matcher(line).matches()) {
            return;
        }
        Matcher match = SETTING.matcher(line);
        if (!match.matches()) {
            throw new BadInputException("expected 'key = value', not " + Names.quote(line.strip()));
        }
        Key key = Key.parse(match.group(1));
        String value = match.group(2) != null ? match.group(2) : match.group(3);
        Optional<Path> baseFile =
                key.name().equals(BASE) ? findFile(value, file.resolveSibling(""), known) : Optional.empty();
        if (baseFile.isEmpty()) {
            value = Keys.normalizeValue(key, value, file.toAbsolutePath().resolveSibling(""));
            known.require(key, value);
        } else if (!Files.isRegularFile(baseFile.get())) {
            throw new BadInputException("base " + baseFile.get() + ": no such file");
        }
        String earlier = keys.put(key.name(), value);
        if (earlier != null && !earlier.equals(value)) {
            throw new BadInputException(key.name() + " is already set to " + Names.quote(earlier));
        }
    }
}

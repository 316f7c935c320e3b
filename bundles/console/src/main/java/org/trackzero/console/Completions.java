package org.trackzero.console;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.MachineKeys;
import org.trackzero.scenario.Language;

/** The words that may come next in a line. They are read off the commands' forms, so a new command needs nothing here. */
final class Completions {
    private final Catalog catalog;
    private final Supplier<List<String>> bundles;
    private final Supplier<List<String>> otherCommands;

    Completions(Catalog catalog, Supplier<List<String>> bundles, Supplier<List<String>> otherCommands) {
        this.catalog = catalog;
        this.bundles = bundles;
        this.otherCommands = otherCommands;
    }

    List<String> commands() {
        return Stream.concat(Language.forms().keySet().stream(), otherCommands.get().stream())
                .distinct()
                .toList();
    }

    /** Candidates for the word that follows these. {@code partial} matters only for finding a directory. */
    List<String> after(List<String> typed, String partial) {
        List<String> words =
                typed.stream().map(word -> word.toLowerCase(Locale.ROOT)).toList();
        if (words.isEmpty() || words.equals(List.of("help"))) {
            return commands();
        }
        if (words.get(0).equals("after") && words.size() >= 2) {
            boolean unitApart = words.size() > 2 && words.get(2).matches("bytes?|[num]?s");
            return after(words.subList(unitApart ? 3 : 2, words.size()), partial);
        }
        String form = Language.forms().get(words.get(0));
        if (form == null) {
            return files(partial);
        }
        return alternatives(form, words).stream()
                .flatMap(alternative -> placeholders(alternative, words.size()).stream())
                .flatMap(placeholder -> choices(placeholder, words, partial).stream())
                .distinct()
                .toList();
    }

    /** The forms of a command that its first argument leaves open. Each but the first has a keyword there. */
    private static List<String> alternatives(String forms, List<String> words) {
        List<String> all = List.of(forms.split(", or "));
        if (words.size() < 2) {
            return all;
        }
        String start = words.get(0) + " " + words.get(1) + " ";
        return List.of(
                all.stream().filter(form -> form.startsWith(start)).findFirst().orElse(all.get(0)));
    }

    /** What a form allows at a position. Once its optional words begin, any of them may come. */
    private static List<String> placeholders(String form, int position) {
        String[] halves = form.split("\\[", 2);
        List<String> required = List.of(halves[0].strip().split(" "));
        String last = required.get(required.size() - 1);
        String allowed = position < required.size()
                ? required.get(position)
                : (last.endsWith("...") ? last : "") + " " + (halves.length > 1 ? halves[1] : "");
        return Stream.of(allowed.split("[ |\\[\\].]+"))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    private List<String> choices(String placeholder, List<String> words, String partial) {
        return switch (placeholder) {
            case "KEY" -> words.get(0).equals("reset") ? heldKeys(words) : MachineKeys.all(catalog);
            case "VALUE" -> values(words.size() > 1 ? words.get(1) : "", partial);
            case "IMAGE", "FILE" -> files(partial);
            case "NAME-OR-JAR" -> words.contains("install") ? files(partial) : bundles.get();
            default ->
                placeholder.matches("[a-z]+") && !words.contains(placeholder)
                        ? List.of(placeholder)
                        : Language.choices(placeholder);
        };
    }

    private static List<String> heldKeys(List<String> words) {
        return words.equals(List.of("reset", "holding")) ? List.of("shift") : List.of();
    }

    private List<String> values(String key, String partial) {
        return key.startsWith("disk.") ? files(partial) : MachineKeys.choices(key, catalog);
    }

    private static List<String> files(String partial) {
        String directory = partial.substring(0, partial.lastIndexOf('/') + 1);
        try (Stream<Path> files = Files.list(Path.of(directory))) {
            return files.map(file -> directory + file.getFileName() + (Files.isDirectory(file) ? "/" : ""))
                    .filter(name ->
                            partial.startsWith(".", directory.length()) || !name.startsWith(".", directory.length()))
                    .toList();
        } catch (IOException | InvalidPathException noSuchDirectory) {
            return List.of();
        }
    }
}

package org.trackzero.matrix;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.trackzero.api.text.PlainText;

/**
 * Formats the command that reruns one trial.
 *
 * @param program how the user started Trackzero
 * @param options those that every trial of the run shares
 */
public record Rerun(String program, List<String> options) {
    String command(Trial trial) {
        List<String> words = new ArrayList<>(List.of(
                program,
                "test",
                file(trial.scenario().toString()),
                "--machine",
                file(trial.setup().machine())));
        words.addAll(options);
        trial.setup().settings().forEach(setting -> words.addAll(List.of("--set", setting)));
        return words.stream().map(Rerun::quoted).collect(Collectors.joining(" "));
    }

    private static String file(String name) {
        return name.startsWith("-") ? "./" + name : name;
    }

    /** For a POSIX shell. Control characters take the {@code $'...'} form, so that they never reach a terminal. */
    private static String quoted(String word) {
        if (word.matches("[\\w@%+=:,./-]+")) {
            return word;
        }
        if (!PlainText.of(word).equals(word)) {
            return "$'" + PlainText.of(word.replace("\\", "\\\\").replace("'", "\\'")) + "'";
        }
        return "'" + word.replace("'", "'\\''") + "'";
    }
}

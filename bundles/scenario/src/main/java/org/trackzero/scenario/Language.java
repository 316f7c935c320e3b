package org.trackzero.scenario;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.scenario.commands.ChipCommands;
import org.trackzero.scenario.commands.Parser;
import org.trackzero.scenario.commands.PinCommands;
import org.trackzero.scenario.facts.Facts;
import org.trackzero.scenario.guest.Lines;
import org.trackzero.scenario.guest.wd.Register;
import org.trackzero.scenario.syntax.Tokenizer;

/** What the scenario language is made of, for consoles and editors. Any thread may use it. */
public final class Language {
    private Language() {}

    /**
     * The form of each command by its name, such as {@code eject DRIVE}. Words in capitals are placeholders, and
     * {@code ", or "} stands between two forms of one command.
     */
    public static SortedMap<String, String> forms() {
        return Parser.forms();
    }

    /**
     * The words that may replace a placeholder such as {@code FACT}, or none if the language does not fix them. A host
     * may add lines of its own, which are facts too.
     */
    public static List<String> choices(String placeholder) {
        return switch (placeholder) {
            case "DRIVE" ->
                IntStream.range(0, Ribbon.SLOTS).mapToObj(Integer::toString).toList();
            case "TARGET" -> Tokenizer.namesOf(Register.class);
            case "FACT" -> Facts.names();
            case "LINE" -> Lines.STANDARD_LINES;
            case "PIN" -> PinCommands.names();
            case "LAYOUT" -> ChipCommands.layouts();
            default -> List.of();
        };
    }

    /** Whether a line starts with a command of this language, or is blank or a comment. A console gives others away. */
    public static boolean isCommand(String line) {
        Tokenizer words = new Tokenizer(line, Path.of(""));
        return !words.hasMore() || forms().containsKey(words.peek());
    }

    /** Whether every {@code repeat} in the text has its {@code end}. Until then, a console asks for more lines. */
    public static boolean isComplete(String text) {
        List<String> firsts = text.lines()
                .map(line -> new Tokenizer(line, Path.of("")).peek())
                .toList();
        return Collections.frequency(firsts, Parser.REPEAT) <= Collections.frequency(firsts, Parser.END);
    }
}

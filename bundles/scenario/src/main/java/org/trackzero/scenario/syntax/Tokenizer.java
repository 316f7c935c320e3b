package org.trackzero.scenario.syntax;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.part.BadInputException;
import org.trackzero.subsystem.text.Names;

/**
 * Reads one line from left to right. The caller states which token it expects next, because quoted text has escapes and
 * a quoted path has none. Every error is a {@link BadInputException}; {@code what} names the expected token in its
 * message.
 */
public final class Tokenizer {
    private static final char LEFT_QUOTE = '\u201C';
    private static final char RIGHT_QUOTE = '\u201D';

    private static final int MAX_TOKEN_LENGTH = 65_536;

    private final String line;
    private final Path directory;
    private int at;
    private String usage = "";

    /** Paths in the line are relative to the directory. */
    public Tokenizer(String line, Path directory) {
        this.line = line;
        this.directory = directory;
    }

    /** How many words a line could be read as. Those in quotes and comments count too. */
    static int countIn(String line) {
        int count = 0;
        boolean inWord = false;
        for (int i = 0; i < line.length(); i++) {
            char next = line.charAt(i);
            boolean followsText = i > 1 && isClosingQuote(line.charAt(i - 1)) && !isSpace(line.charAt(i - 2));
            boolean space = isSpace(next);
            count += !space && (!inWord || followsText) ? 1 : 0;
            inWord = !space;
        }
        return count;
    }

    private static boolean isClosingQuote(char c) {
        return c == '"' || c == RIGHT_QUOTE;
    }

    /** Gives the form of the command being read, to show when a word is missing or left over. */
    public void following(String form) {
        usage = "; usage: " + form;
    }

    public Path directory() {
        return directory;
    }

    /** Whether anything but space and a comment is left. */
    public boolean hasMore() {
        while (at < line.length() && isSpace(line.charAt(at))) {
            at++;
        }
        return at < line.length() && line.charAt(at) != '#';
    }

    /** Rejects anything that is left. */
    public void end() {
        if (hasMore()) {
            throw new BadInputException("unexpected " + Names.quote(word("")) + usage);
        }
    }

    /** The next word in lower case, without taking it; empty at the end and before quoted text. */
    public String peek() {
        if (!hasMore() || atQuote()) {
            return "";
        }
        return line.substring(at, wordEnd()).toLowerCase(Locale.ROOT);
    }

    /** Takes the next word if it is this keyword, in any letter case. */
    public boolean take(String keyword) {
        boolean found = peek().equals(keyword);
        if (found) {
            at = wordEnd();
        }
        return found;
    }

    /** Takes a mark such as {@code @}, whatever follows it. */
    public boolean takeMark(String mark) {
        boolean found = hasMore() && line.startsWith(mark, at);
        if (found) {
            at += mark.length();
        }
        return found;
    }

    public boolean atQuote() {
        return hasMore() && (line.charAt(at) == '"' || line.charAt(at) == LEFT_QUOTE);
    }

    /** The next word as it was typed, without its quotes if it has any. */
    public String word(String what) {
        require(what);
        if (atQuote()) {
            return limited(quoted(false, null));
        }
        int start = at;
        at = wordEnd();
        return limited(line.substring(start, at));
    }

    private static String limited(String word) {
        if (word.length() > MAX_TOKEN_LENGTH) {
            throw new BadInputException(String.format(
                    Locale.ROOT, "%s is too long: the limit is %,d characters", Names.quote(word), MAX_TOKEN_LENGTH));
        }
        return word;
    }

    /** The next word in lower case. */
    public String name(String what) {
        return word(what).toLowerCase(Locale.ROOT);
    }

    /** As {@link #end}, for a line whose last words are optional. A slip for one of them is named. */
    public void endAfter(String... options) {
        if (hasMore() && !List.of(options).contains(peek())) {
            throw new BadInputException(Names.unknown("option", word(""), List.of(options)));
        }
        end();
    }

    /** The next word, which must name one of the constants. */
    public <T extends Enum<T>> T oneOf(String what, Class<T> kind) {
        return Enum.valueOf(kind, oneOf(what, namesOf(kind)).toUpperCase(Locale.ROOT));
    }

    /** The constants as a scenario spells them. */
    public static List<String> namesOf(Class<? extends Enum<?>> kind) {
        return Stream.of(kind.getEnumConstants())
                .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                .toList();
    }

    /**
     * One value, or the two ends of {@code LOW..HIGH}. It continues to the end of the line or to one of the keywords.
     */
    public List<String> range(String... keywords) {
        StringBuilder typed = new StringBuilder(quantity("a value"));
        while (hasMore() && !List.of(keywords).contains(peek()) && continuesRange(limited(typed.toString()))) {
            typed.append(quantity("a value"));
        }
        return List.of(typed.toString().split("\\.\\.", 2));
    }

    private boolean continuesRange(String typed) {
        return typed.endsWith("..") || peek().matches("([num]?s)?\\.\\..*");
    }

    /** The next word, which must be one of the choices. */
    public String oneOf(String what, List<String> choices) {
        String name = name(what);
        if (!choices.contains(name)) {
            throw new BadInputException(Names.unknown(what, name, choices));
        }
        return name;
    }

    /** A word, or quoted text with its escapes resolved. */
    public String text(String what) {
        return limited(longText(what));
    }

    /** As {@link #text}, in which the escape of a brace names keys. */
    public List<Typed> typed(String what) {
        List<Typed> parts = new ArrayList<>();
        String rest = atQuote() ? quoted(true, parts) : word(what);
        parts.add(new Typed(rest, List.of()));
        parts.forEach(part -> limited(part.text()));
        return List.copyOf(parts);
    }

    /** As {@link #text}, with no limit to what is in quotes. */
    String longText(String what) {
        return atQuote() ? quoted(true, null) : word(what);
    }

    public long number(String what, long max) {
        return Numbers.number(word(what), what, max);
    }

    /** The next word, with its unit if that stands apart, as in {@code 10 ms}. */
    public String quantity(String what) {
        String word = word(what);
        return Numbers.isUnit(peek()) ? word + word(what) : word;
    }

    /** In nanoseconds. */
    public long duration() {
        return Numbers.duration(quantity("a duration"));
    }

    public Path path(String what) {
        return resolve(word(what));
    }

    public Path resolve(String name) {
        if (name.isEmpty()) {
            throw new BadInputException("a file name is empty" + usage);
        }
        try {
            return directory.resolve(name);
        } catch (InvalidPathException e) {
            throw new BadInputException(Names.quote(name) + " cannot be a file name: " + e.getReason(), e);
        }
    }

    /** Rejects a line that has ended. */
    public void require(String what) {
        if (!hasMore()) {
            throw new BadInputException(what + " is missing" + usage);
        }
    }

    private int wordEnd() {
        int end = at;
        while (end < line.length() && !isSpace(line.charAt(end)) && line.charAt(end) != '#') {
            end++;
        }
        return end;
    }

    /** With a list, each escape that names keys ends a part, and only the text after the last is returned. */
    private String quoted(boolean escapes, @Nullable List<Typed> parts) {
        char closing = line.charAt(at++) == LEFT_QUOTE ? RIGHT_QUOTE : '"';
        StringBuilder text = new StringBuilder();
        while (at < line.length()) {
            char next = line.charAt(at++);
            if (next == closing) {
                return text.toString();
            }
            if (parts != null && line.startsWith("\\{", at - 1)) {
                parts.add(new Typed(text.toString(), keyNames()));
                text.setLength(0);
            } else {
                text.append(escapes && next == '\\' && at < line.length() ? escaped(line.charAt(at++)) : next);
            }
        }
        throw new BadInputException("a closing quote is missing");
    }

    private List<String> keyNames() {
        int end = line.indexOf('}', at);
        List<String> names = end < 0
                ? List.of("")
                : List.of(line.substring(at + 1, end).strip().split(" *\\+ *", -1));
        if (names.contains("")) {
            throw new BadInputException("invalid key name: expected a form such as \\{f1} or \\{shift+up}");
        }
        at = end + 1;
        return names;
    }

    private static char escaped(char letter) {
        return switch (letter) {
            case 'n' -> '\r';
            case 't' -> '\t';
            case 'e' -> '\033';
            case '"', '\\' -> letter;
            default ->
                throw new BadInputException(
                        "unknown escape " + Names.quote("\\" + letter) + ": expected \\n, \\t, \\e, \\\" or \\\\");
        };
    }

    /** Includes the invisible characters that come with text pasted from a web page or joined from several files. */
    private static boolean isSpace(char c) {
        if (c > ' ' && c < 0x7F) {
            return false;
        }
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B';
    }
}

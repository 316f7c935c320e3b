package org.trackzero.scenario.facts;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.trackzero.api.text.PlainText;
import org.trackzero.scenario.guest.FailedExpectationException;
import org.trackzero.scenario.stage.Action;
import org.trackzero.scenario.stage.Check;
import org.trackzero.scenario.stage.ExecutionContext;
import org.trackzero.scenario.syntax.Tokenizer;
import org.trackzero.subsystem.text.Names;

/** The text on the screen. */
public final class ScreenFact implements Fact {
    @Override
    public String name() {
        return "screen";
    }

    @Override
    public String print(ExecutionContext context) {
        return shown(context);
    }

    @Override
    public String printable(ExecutionContext context) {
        return PlainText.ofLines(print(context));
    }

    @Override
    public void check(Check check) {
        check.needsFirmware();
    }

    @Override
    public Action expectation(Tokenizer tokenizer) {
        boolean quoted = tokenizer.atQuote();
        String first = expected(tokenizer);
        // Alone, 'not' and 'like' are text to look for.
        String keyword = quoted || !tokenizer.hasMore() ? "" : first.toLowerCase(Locale.ROOT);
        if (keyword.equals("like")) {
            return parseImageComparison(tokenizer);
        }
        boolean absent = keyword.equals("not");
        String text = absent ? expected(tokenizer) : first;
        return Action.checked(this::check, context -> {
            if (shows(context, text) == absent) {
                throw FailedExpectationException.showingRows(
                        "screen", Names.quote(text) + (absent ? " nowhere" : " somewhere"), found(context));
            }
        });
    }

    private Action parseImageComparison(Tokenizer tokenizer) {
        Path file = tokenizer.path("a PNG file");
        long allowed = tokenizer.take("but") ? tokenizer.number("a pixel count", Integer.MAX_VALUE) : 0;
        tokenizer.take("pixels");
        tokenizer.endAfter("but");
        Consumer<Check> checker = check -> {
            check(check);
            check.willRead(file);
        };
        return Action.checked(checker, context -> {
            Optional<String> difference =
                    Pictures.difference(context.terminal().picture(), context.input(file), allowed);
            if (difference.isPresent()) {
                throw new FailedExpectationException("screen", "the image in " + file.getFileName(), difference.get());
            }
        });
    }

    /** In text, Return stands for the end of a row. */
    public static String expected(Tokenizer tokenizer) {
        return tokenizer.text("text").replace('\r', '\n');
    }

    /** Text may run on from the end of one row to the next, as it does when it is printed. */
    public static boolean shows(ExecutionContext context, String text) {
        List<String> rows = context.terminal().screen();
        return (text.indexOf('\n') < 0 ? String.join("", rows) : lines(rows)).contains(text);
    }

    /** What a failure reports. */
    public static String found(ExecutionContext context) {
        String shown = shown(context);
        return shown.isEmpty() ? "a screen with no text" : shown;
    }

    /** The rows, each on a line of its own. */
    private static String shown(ExecutionContext context) {
        return lines(context.terminal().screen()).stripTrailing();
    }

    private static String lines(List<String> rows) {
        return rows.stream().map(String::stripTrailing).collect(Collectors.joining("\n", "\n", "\n"));
    }
}

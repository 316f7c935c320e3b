package org.trackzero.scenario.commands;

import java.util.function.Function;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.scenario.stage.Action;
import org.trackzero.scenario.syntax.Tokenizer;

/**
 * One command of the language.
 *
 * @param form its name and then its arguments, as the manual shows them
 * @param reader takes the words after the name
 */
record Command(String form, boolean takesTime, Function<Tokenizer, Action> reader) {
    static Command instant(String form, Function<Tokenizer, Action> reader) {
        return new Command(form, false, reader);
    }

    static Command timed(String form, Function<Tokenizer, Action> reader) {
        return new Command(form, true, reader);
    }

    String name() {
        return form.split(" ", 2)[0];
    }

    /** Reads a DRIVE argument. */
    static int slot(Tokenizer tokenizer) {
        return (int) tokenizer.number("a drive index", Ribbon.SLOTS - 1);
    }
}

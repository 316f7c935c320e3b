package org.trackzero.scenario.commands;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.trackzero.api.part.BadInputException;
import org.trackzero.scenario.stage.Action;
import org.trackzero.scenario.stage.Check;
import org.trackzero.scenario.stage.Environment;
import org.trackzero.scenario.stage.ExecutionContext;
import org.trackzero.scenario.syntax.Tokenizer;
import org.trackzero.subsystem.text.Names;

/** The command {@code bundle}, which is the only one that makes sense while there is no machine. */
public record BundleChange(String action, String name, Optional<Path> jar, Path directory) implements Action {
    static Action parse(Tokenizer tokenizer) {
        tokenizer.require("an action");
        String action = tokenizer.oneOf("bundle action", List.of("install", "start", "stop", "update", "uninstall"));
        String name = tokenizer.word("a bundle's name or a jar");
        Optional<Path> jar = Optional.of(name)
                .filter(typed -> action.equals("install")
                        && typed.toLowerCase(Locale.ROOT).endsWith(".jar"))
                .map(tokenizer::resolve);
        return new BundleChange(action, name, jar, tokenizer.directory());
    }

    @Override
    public void check(Check check) {
        jar.ifPresent(check::willRead);
        check.keysMayChange();
        if (!action.equals("stop") && !action.equals("uninstall")) {
            check.deferModelChecks();
        }
    }

    @Override
    public void run(ExecutionContext context) {
        makeIn(context.environment());
        if (context.machine().isClosed()) {
            throw new BadInputException(
                    "the machine requires " + Names.quote(name) + ", so it has saved its disks and stopped");
        }
        context.machine().applyChanges();
    }

    public void makeIn(Environment environment) {
        environment.bundle(action, name, directory);
    }
}

package org.trackzero.scenario.commands;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.trackzero.api.part.BadInputException;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineKeys;
import org.trackzero.machine.MachineSpec;
import org.trackzero.scenario.facts.KeyFact;
import org.trackzero.scenario.guest.MissingCapabilityException;
import org.trackzero.scenario.stage.Action;
import org.trackzero.scenario.stage.Check;
import org.trackzero.scenario.stage.ExecutionContext;
import org.trackzero.scenario.syntax.Tokenizer;

/** The commands that change the machine, or depend on what it is made of. */
final class MachineCommands {
    static final List<Command> ALL = List.of(
            Command.instant("set KEY VALUE", MachineCommands::set),
            Command.instant("bundle install|start|stop|update|uninstall NAME-OR-JAR", BundleChange::parse),
            Command.instant("require KEY [not] VALUE...", MachineCommands::require),
            Command.instant(ExpectedFailure.COMMAND + " KEY VALUE...", ExpectedFailure::parse),
            Command.instant("reset [holding KEY]", MachineCommands::reset));

    private MachineCommands() {}

    private static Action reset(Tokenizer tokenizer) {
        return tokenizer.take("holding")
                ? TerminalCommands.resetHolding(tokenizer)
                : context -> context.machine().host().reset();
    }

    private static Action set(Tokenizer tokenizer) {
        String key = MachineKeys.key(tokenizer.word("a key"));
        tokenizer.take("=");
        String value = MachineKeys.value(key, KeyFact.typedValue(tokenizer), tokenizer.directory());
        boolean image = key.startsWith("disk.") && !value.equals(MachineKeys.NONE);
        Consumer<Check> checker = check -> {
            MachineSpec now = check.machine().spec();
            if (now.with(key, value, Path.of("")).needsRestartFrom(now)) {
                check.unlessSkipped(() -> {
                    throw new BadInputException(key + " cannot change while the machine runs");
                });
            }
            check.needsModel(key, value);
            check.keysMayChange();
            if (image) {
                check.willRead(Path.of(value));
            }
        };
        return Action.checked(
                checker,
                context -> set(
                        context,
                        key,
                        image ? context.input(Path.of(value)).toAbsolutePath().toString() : value));
    }

    private static void set(ExecutionContext context, String key, String value) {
        Machine machine = context.machine();
        context.environment().set(machine, key, value);
        machine.applyChanges();
        context.traces().noteSwaps();
        // After 'insert' or 'eject' the key may have had this value all along, with another disk in the slot.
        if (key.startsWith("disk.") && !machine.value(key).equals(value)) {
            int slot = Integer.parseInt(key.substring("disk.".length()));
            if (value.equals(MachineKeys.NONE)) {
                machine.disks().eject(slot);
            } else {
                machine.disks().insert(slot, Path.of(value), false);
            }
        }
    }

    private static Action require(Tokenizer tokenizer) {
        String key = MachineKeys.key(tokenizer.word("a key"));
        boolean negated = tokenizer.take("not");
        List<String> values = new ArrayList<>();
        do {
            values.add(KeyFact.value(key, tokenizer));
        } while (tokenizer.hasMore());
        Predicate<Machine> met = machine -> values.stream().anyMatch(value -> machine.hasValue(key, value)) != negated;
        return Action.checked(check -> check.requires(met), context -> {
            if (context.environment().maySkip() && !met.test(context.machine())) {
                throw new MissingCapabilityException(
                        "requires " + key + " to be " + (negated ? "other than " : "") + String.join(" or ", values)
                                + ", not " + context.machine().value(key));
            }
        });
    }
}

package org.trackzero.scenario.commands;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.part.BadInputException;
import org.trackzero.scenario.guest.MissingCapabilityException;
import org.trackzero.scenario.stage.Action;
import org.trackzero.scenario.stage.ExecutionContext;
import org.trackzero.scenario.syntax.Tokenizer;
import org.trackzero.subsystem.text.Names;

/** The command that drives one of the chip's inputs, as a board would. */
public final class PinCommands {
    static final List<Command> ALL = List.of(Command.instant("pin PIN on|off", PinCommands::pin));

    private static final String READY = "ready";
    /** The inputs that one chip or another has by name. */
    private static final List<String> NAMED =
            List.of("test", "three-phase", "external-separator", "half-clock", "precompensate");
    /** What the data sheets call them. */
    private static final Map<String, String> SHEET_NAMES = Map.of(
            "mr", "reset",
            "dden", "double-density",
            "hlt", "head-engaged",
            "wf", "write-fault",
            "dint", "format-inhibit",
            "3pm", "three-phase",
            "xtds", "external-separator",
            "enmf", "half-clock",
            "enp", "precompensate");

    private PinCommands() {}

    public static List<String> names() {
        return Stream.of(Tokenizer.namesOf(Controller.Input.class), List.of(READY), NAMED)
                .flatMap(List::stream)
                .map(name -> name.replace('_', '-'))
                .toList();
    }

    /** Reads a pin's name, or its name in the data sheet, and returns the former. */
    public static String readPinName(Tokenizer tokenizer) {
        String typed = tokenizer.word("a pin").toLowerCase(Locale.ROOT);
        return SHEET_NAMES.getOrDefault(typed, typed);
    }

    private static Action pin(Tokenizer tokenizer) {
        String name = readPinName(tokenizer);
        tokenizer.require("'on' or 'off'");
        boolean on = List.of("on", "1").contains(tokenizer.oneOf("level", List.of("on", "off", "1", "0")));
        return Action.checked(
                check -> check.unlessSkipped(
                        () -> requireKnown(name, check.machine().controller())),
                context -> drive(context, name, on));
    }

    private static void requireKnown(String name, Controller chip) {
        if (!names().contains(name) && !chip.inputPins().contains(name)) {
            List<String> known = Stream.concat(names().stream(), chip.inputPins().stream())
                    .distinct()
                    .toList();
            throw new BadInputException(Names.unknown("pin", name, known));
        }
    }

    private static void drive(ExecutionContext context, String name, boolean on) {
        Controller chip = context.machine().controller();
        Optional<Controller.Input> standard = Stream.of(Controller.Input.values())
                .filter(pin -> pin.name().replace('_', '-').equalsIgnoreCase(name))
                .findAny();
        if (standard.filter(chip::has).isPresent()) {
            chip.set(standard.get(), on, context.now());
        } else if (chip.inputPins().contains(name)) {
            chip.setPin(name, on, context.now());
        } else if (name.equals(READY) && !chip.has(Controller.Output.MOTOR)) {
            context.machine().ribbon().wireReady(on ? Ribbon.Ready.TRUE : Ribbon.Ready.FALSE, context.now());
        } else {
            throw new MissingCapabilityException(context.guest().named("chip") + " has no pin '" + name + "'");
        }
    }
}

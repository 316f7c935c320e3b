package org.trackzero.scenario.commands;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.trackzero.api.host.Joystick;
import org.trackzero.api.host.Mouse;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.time.Time;
import org.trackzero.scenario.guest.MissingCapabilityException;
import org.trackzero.scenario.stage.Action;
import org.trackzero.scenario.stage.ExecutionContext;
import org.trackzero.scenario.syntax.Numbers;
import org.trackzero.scenario.syntax.Tokenizer;

/** The mouse and the joysticks of a host that runs firmware. */
final class PointerCommands {
    static final List<Command> ALL = List.of(
            Command.instant("mouse move RIGHT DOWN, or mouse down|up [left|right]", PointerCommands::mouse),
            Command.timed("point X Y", PointerCommands::point),
            Command.timed("click [left|right] [twice]", PointerCommands::click),
            Command.instant(
                    "joystick [1|2] [up|down] [left|right] [fire], or joystick [1|2] centre",
                    PointerCommands::joystick));

    /** More than the width of any screen. */
    private static final int MAX_DISTANCE = 2_000;

    /** Long enough for the farthest move to be reported, and then drawn. */
    private static final long MOVE_TIME = 100 * Time.MILLISECOND;

    /** Three frames, and short enough for two clicks to make a double one. */
    private static final long BUTTON_TIME = 60 * Time.MILLISECOND;

    /** Long enough for the next click not to make a double one. */
    private static final long AFTER_CLICK = 500 * Time.MILLISECOND;

    private PointerCommands() {}

    private static Mouse mouseOf(ExecutionContext context) {
        return context.terminal()
                .mouse()
                .orElseThrow(
                        () -> new MissingCapabilityException(context.guest().named("host") + " has no mouse"));
    }

    private static Action withMouse(Consumer<ExecutionContext> work) {
        return Action.checked(check -> check.needs(PointerCommands::mouseOf), work::accept);
    }

    private static Action mouse(Tokenizer tokenizer) {
        String verb = tokenizer.oneOf("mouse action", List.of("move", "down", "up"));
        if (verb.equals("move")) {
            int right = distance(tokenizer);
            int down = distance(tokenizer);
            return withMouse(context -> mouseOf(context).move(right, down));
        }
        Mouse.Button button = tokenizer.hasMore() ? tokenizer.oneOf("button", Mouse.Button.class) : Mouse.Button.LEFT;
        return withMouse(context -> mouseOf(context).setButton(button, verb.equals("down")));
    }

    private static int distance(Tokenizer tokenizer) {
        return (int) Numbers.signed(tokenizer.word("a distance"), "a distance", MAX_DISTANCE);
    }

    /** A mouse reports only relative movement, so the pointer first moves to the top left corner. */
    private static Action point(Tokenizer tokenizer) {
        int x = (int) tokenizer.number("an x coordinate", MAX_DISTANCE);
        int y = (int) tokenizer.number("a y coordinate", MAX_DISTANCE);
        return withMouse(context -> {
            mouseOf(context).move(-MAX_DISTANCE, -MAX_DISTANCE);
            context.guest().timeline().pass(MOVE_TIME);
            mouseOf(context).move(x, y);
            context.guest().timeline().pass(MOVE_TIME);
        });
    }

    private static Action click(Tokenizer tokenizer) {
        Mouse.Button button =
                !tokenizer.take("left") && tokenizer.take("right") ? Mouse.Button.RIGHT : Mouse.Button.LEFT;
        int changes = tokenizer.take("twice") ? 4 : 2;
        tokenizer.endAfter("left", "right", "twice");
        return withMouse(context -> {
            for (int change = 1; change <= changes; change++) {
                mouseOf(context).setButton(button, change % 2 == 1);
                context.guest().timeline().pass(change == changes ? AFTER_CLICK : BUTTON_TIME);
            }
        });
    }

    private static Action joystick(Tokenizer tokenizer) {
        int player = !tokenizer.take("1") && tokenizer.take("2") ? 2 : 1;
        Set<Joystick.Switch> closed = EnumSet.noneOf(Joystick.Switch.class);
        if (!tokenizer.take("centre") && !tokenizer.take("center")) {
            do {
                closed.add(tokenizer.oneOf("joystick switch", Joystick.Switch.class));
            } while (tokenizer.hasMore());
        }
        if (closed.containsAll(Set.of(Joystick.Switch.UP, Joystick.Switch.DOWN))
                || closed.containsAll(Set.of(Joystick.Switch.LEFT, Joystick.Switch.RIGHT))) {
            throw new BadInputException("a joystick cannot point in opposite directions");
        }
        return Action.checked(
                check -> check.needs(context -> joystickOf(context, player)),
                context -> joystickOf(context, player).hold(closed));
    }

    private static Joystick joystickOf(ExecutionContext context, int player) {
        List<Joystick> all = context.terminal().joysticks();
        if (player > all.size()) {
            throw new MissingCapabilityException(context.guest().named("host") + " has no joystick " + player);
        }
        return all.get(player - 1);
    }
}

package org.trackzero.window.panels;

import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.awt.event.KeyEvent;
import java.awt.event.KeyListener;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** Converts the user's keys to scenario lines for the guest. Keys with Alt, and Ctrl+Tab, stay with the window. */
final class GuestKeys extends FocusAdapter implements KeyListener {
    /** The guest device that the keyboard controls. */
    enum Mode {
        /** Each character as it is on the user's keyboard, however fast it comes. */
        TYPING,
        /** Each key for as long as it is held, as games need. */
        GAME_KEYS,
        /** As game keys, but the cursor keys and Ctrl are the joystick. */
        JOYSTICK
    }

    private static final Map<Integer, String> NAMES = Map.ofEntries(
            Map.entry(KeyEvent.VK_SHIFT, "shift"),
            Map.entry(KeyEvent.VK_CONTROL, "ctrl"),
            Map.entry(KeyEvent.VK_CAPS_LOCK, "capslock"),
            Map.entry(KeyEvent.VK_SPACE, "space"),
            Map.entry(KeyEvent.VK_ENTER, "return"),
            Map.entry(KeyEvent.VK_ESCAPE, "escape"),
            Map.entry(KeyEvent.VK_TAB, "tab"),
            Map.entry(KeyEvent.VK_BACK_SPACE, "backspace"),
            Map.entry(KeyEvent.VK_DELETE, "delete"),
            Map.entry(KeyEvent.VK_UP, "up"),
            Map.entry(KeyEvent.VK_DOWN, "down"),
            Map.entry(KeyEvent.VK_LEFT, "left"),
            Map.entry(KeyEvent.VK_RIGHT, "right"));
    private static final Map<String, String> SWITCHES =
            Map.of("up", "up", "down", "down", "left", "left", "right", "right", "ctrl", "fire");
    private static final Map<String, String> OPPOSITES =
            Map.of("up", "down", "down", "up", "left", "right", "right", "left");

    private final Consumer<String> lines;
    private final Set<String> held = new HashSet<>();
    private final Set<String> joystick = new TreeSet<>();
    private List<String> guestKeys = List.of();
    private Mode mode = Mode.TYPING;

    GuestKeys(Consumer<String> lines) {
        this.lines = lines;
    }

    void setGuestKeys(List<String> names) {
        guestKeys = names;
    }

    void setMode(Mode next) {
        releaseAll();
        mode = next;
    }

    private String nameOf(KeyEvent event) {
        int code = event.getKeyCode();
        String name = code >= KeyEvent.VK_F1 && code <= KeyEvent.VK_F10
                ? "f" + (code - KeyEvent.VK_F1 + 1)
                // The codes of letters, digits and most marks are their ASCII ones.
                : NAMES.getOrDefault(code, code >= ',' && code <= ']' ? Character.toString(code) : "");
        Map<String, String> standIns = Map.of("backspace", "delete", "f10", "f0");
        String lower = name.toLowerCase(Locale.ROOT);
        return guestKeys.contains(lower) ? lower : standIns.getOrDefault(lower, lower);
    }

    @Override
    public void keyTyped(KeyEvent event) {
        char typed = event.getKeyChar();
        if (mode == Mode.TYPING && !event.isAltDown() && !event.isControlDown() && !Character.isISOControl(typed)) {
            lines.accept("typeahead \"" + (typed == '"' || typed == '\\' ? "\\" : "") + typed + "\"");
        }
    }

    @Override
    public void keyPressed(KeyEvent event) {
        String name = nameOf(event);
        if (event.isAltDown() || (event.isControlDown() && name.equals("tab"))) {
            return;
        }
        if (mode == Mode.JOYSTICK && SWITCHES.containsKey(name)) {
            joystick.remove(OPPOSITES.getOrDefault(name, ""));
            moveJoystick(joystick.add(SWITCHES.get(name)));
        } else if (!guestKeys.contains(name)) {
            return;
        } else if (mode != Mode.TYPING && held.add(name)) {
            lines.accept("key down \"" + name + "\"");
        } else if (mode == Mode.TYPING && isStroke(event, name)) {
            String with = (event.isControlDown() ? "ctrl+" : "") + (event.isShiftDown() ? "shift+" : "");
            lines.accept("typeahead \"\\{" + with + name + "}\"");
        }
        event.consume();
    }

    /** Whether a key has an effect that {@link #keyTyped} does not receive. */
    private static boolean isStroke(KeyEvent event, String name) {
        boolean typesCharacter = (name.length() == 1 || name.equals("space")) && !event.isControlDown();
        return !typesCharacter && !Set.of("shift", "ctrl", "capslock").contains(name);
    }

    @Override
    public void keyReleased(KeyEvent event) {
        String name = nameOf(event);
        moveJoystick(joystick.remove(SWITCHES.getOrDefault(name, "")));
        if (held.remove(name)) {
            lines.accept("key up \"" + name + "\"");
        }
    }

    private void moveJoystick(boolean changed) {
        if (changed) {
            lines.accept("joystick " + (joystick.isEmpty() ? "centre" : String.join(" ", joystick)));
        }
    }

    @Override
    public void focusLost(FocusEvent event) {
        releaseAll();
    }

    private void releaseAll() {
        held.forEach(name -> lines.accept("key up \"" + name + "\""));
        held.clear();
        boolean pushed = !joystick.isEmpty();
        joystick.clear();
        moveJoystick(pushed);
    }
}

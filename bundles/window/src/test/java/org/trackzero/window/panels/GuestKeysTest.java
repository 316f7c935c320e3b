package org.trackzero.window.panels;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.event.FocusEvent;
import java.awt.event.KeyEvent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.swing.JPanel;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.trackzero.scenario.Scenario;

class GuestKeysTest {
    private final JPanel screen = new JPanel();
    private final List<String> lines = new ArrayList<>();
    private final GuestKeys keys = new GuestKeys(lines::add);

    GuestKeysTest() {
        keys.setGuestKeys(List.of("a", "c", "\\", "shift", "ctrl", "return", "delete", "left"));
    }

    @AfterEach
    void everyLineIsOneOfTheScenarioLanguage() {
        Scenario.parse(lines, "", Path.of(""));
    }

    private void press(int code, int modifiers) {
        keys.keyPressed(new KeyEvent(screen, KeyEvent.KEY_PRESSED, 0, modifiers, code, KeyEvent.CHAR_UNDEFINED));
    }

    @Test
    void typingSendsCharactersAndNamedKeys() {
        press(KeyEvent.VK_A, 0);
        "A\"\\#"
                .chars()
                .forEach(typed -> keys.keyTyped(new KeyEvent(screen, KeyEvent.KEY_TYPED, 0, 0, 0, (char) typed)));
        press(KeyEvent.VK_C, KeyEvent.CTRL_DOWN_MASK);
        press(KeyEvent.VK_BACK_SPACE, 0);
        press(KeyEvent.VK_ENTER, KeyEvent.ALT_DOWN_MASK);

        assertThat(lines)
                .containsExactly(
                        "typeahead \"A\"",
                        "typeahead \"\\\"\"",
                        "typeahead \"\\\\\"",
                        "typeahead \"#\"",
                        "typeahead \"\\{ctrl+c}\"",
                        "typeahead \"\\{delete}\"");
    }

    @Test
    void aGameKeyIsHeldOnceAndLetGoWithTheFocus() {
        keys.setMode(GuestKeys.Mode.GAME_KEYS);

        press(KeyEvent.VK_BACK_SLASH, 0);
        press(KeyEvent.VK_BACK_SLASH, 0);
        keys.focusLost(new FocusEvent(screen, FocusEvent.FOCUS_LOST));

        assertThat(lines).containsExactly("key down \"\\\"", "key up \"\\\"");
    }

    @Test
    void theJoystickNeverPointsBothWays() {
        keys.setMode(GuestKeys.Mode.JOYSTICK);

        press(KeyEvent.VK_LEFT, 0);
        press(KeyEvent.VK_CONTROL, 0);
        press(KeyEvent.VK_RIGHT, 0);
        keys.setMode(GuestKeys.Mode.TYPING);

        assertThat(lines)
                .containsExactly("joystick left", "joystick fire left", "joystick fire right", "joystick centre");
    }
}

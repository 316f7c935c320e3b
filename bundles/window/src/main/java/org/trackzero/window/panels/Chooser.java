package org.trackzero.window.panels;

import java.awt.EventQueue;
import java.awt.event.KeyEvent;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.DefaultComboBoxModel;
import javax.swing.JComboBox;
import javax.swing.JComponent;

/** A drop-down list that follows the machine, and reports a choice once, when the user confirms it with the mouse or Enter. */
@SuppressWarnings("serial")
final class Chooser extends JComboBox<String> {
    private List<String> listed = List.of();
    private boolean following;
    private String current = "";

    Chooser(String name, Consumer<String> chosen) {
        setName(name);
        getAccessibleContext().setAccessibleName(name);
        ((JComponent) getRenderer()).putClientProperty("html.disable", true);
        setMaximumRowCount(16);
        // The arrow keys then move only the popup's highlight.
        putClientProperty("JComboBox.isTableCellEditor", true);
        addActionListener(_ -> {
            if (following) {
                return;
            }
            if (EventQueue.getCurrentEvent() instanceof KeyEvent key && key.getKeyCode() != KeyEvent.VK_ENTER) {
                // A typed letter only finds an item.
                setPopupVisible(true);
            } else if (getSelectedItem() instanceof String choice && !choice.equals(current)) {
                current = choice;
                chosen.accept(choice);
            }
        });
    }

    void follow(List<String> choices, String present) {
        following = true;
        current = present;
        if (!choices.equals(listed)) {
            listed = choices;
            setModel(new DefaultComboBoxModel<>(choices.toArray(String[]::new)));
        }
        if (!isPopupVisible()) {
            getModel().setSelectedItem(present);
        }
        following = false;
    }
}

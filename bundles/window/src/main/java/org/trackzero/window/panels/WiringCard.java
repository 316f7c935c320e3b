package org.trackzero.window.panels;

import java.awt.BorderLayout;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import org.trackzero.window.link.MachineViewState;

/** The parts from the host outwards, each with a list of its possible replacements. */
final class WiringCard {
    private final JPanel rows = Widgets.clear(new GridBagLayout());
    final JPanel panel = Widgets.card("Wiring", Box.createGlue(), createScrollPane(rows));

    private final Consumer<String> lines;
    private final Map<String, Chooser> choosers = new HashMap<>();
    private List<String> keys = List.of();

    WiringCard(Consumer<String> lines) {
        this.lines = lines;
    }

    private static JScrollPane createScrollPane(JPanel content) {
        JPanel holder = Widgets.clear(new BorderLayout());
        holder.add(content, BorderLayout.NORTH);
        JScrollPane pane = new JScrollPane(holder);
        pane.setBorder(BorderFactory.createEmptyBorder());
        return pane;
    }

    void focusFirstDrive() {
        chooser("drive.0").requestFocusInWindow();
    }

    void show(List<MachineViewState.Socket> wiring) {
        List<String> next = wiring.stream().map(MachineViewState.Socket::key).toList();
        if (!next.equals(keys)) {
            keys = next;
            layOut();
        }
        for (MachineViewState.Socket socket : wiring) {
            chooser(socket.key()).follow(socket.choices(), socket.fitted());
            chooser(socket.key()).setEnabled(!socket.choices().isEmpty());
        }
    }

    private Chooser chooser(String key) {
        return choosers.computeIfAbsent(key, name -> {
            Chooser chooser = new Chooser(name, model -> lines.accept("set " + name + " " + model));
            chooser.setPrototypeDisplayValue("shugart-sa400");
            return chooser;
        });
    }

    private void layOut() {
        rows.removeAll();
        GridBagConstraints constraints = new GridBagConstraints();
        constraints.fill = GridBagConstraints.HORIZONTAL;
        for (constraints.gridy = 0; constraints.gridy < keys.size(); constraints.gridy++) {
            String key = keys.get(constraints.gridy);
            int depth = List.of("host", "adapter", "chip", "drive").indexOf(key.split("\\.", -1)[0]);
            JLabel label = Widgets.label((depth > 0 ? "\u2514 " : "") + key);
            label.setLabelFor(chooser(key));

            constraints.weightx = 0;
            constraints.insets = new Insets(2, Math.max(0, depth - 1) * Widgets.GAP, 2, Widgets.GAP);
            rows.add(label, constraints);
            constraints.weightx = 1;
            constraints.insets = new Insets(2, 0, 2, 0);
            rows.add(chooser(key), constraints);
        }
        rows.revalidate();
        rows.repaint();
    }
}

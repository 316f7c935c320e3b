package org.trackzero.window.panels;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.LayoutManager;
import java.awt.event.FocusEvent;
import java.awt.event.FocusListener;
import java.util.stream.Stream;
import javax.swing.Action;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.UIManager;

/** Factories for the components that the panels share. */
final class Widgets {
    static final int GAP = 8;

    private Widgets() {}

    /** Users' text stays text, although Swing takes any that starts with an html tag for a page. */
    static JLabel label(String text) {
        JLabel label = new JLabel();
        label.putClientProperty("html.disable", true);
        label.setText(text);
        return label;
    }

    static JLabel label(String text, Color colour) {
        JLabel label = label(text);
        label.setForeground(colour);
        return label;
    }

    /** A label that gives way to its neighbours, however long its text. */
    static JLabel yieldingLabel(Color colour) {
        JLabel label = label(" ", colour);
        label.setPreferredSize(new Dimension(0, label.getPreferredSize().height));
        label.setMinimumSize(label.getPreferredSize());
        return label;
    }

    static JPanel clear(LayoutManager layout, Component... parts) {
        JPanel panel = new JPanel(layout);
        panel.setOpaque(false);
        Stream.of(parts).forEach(panel::add);
        return panel;
    }

    /** A panel with a heading, beside which something else may stand. */
    static JPanel card(String title, Component beside, Component body) {
        JLabel heading = label(title);
        heading.putClientProperty(FlatClientProperties.STYLE_CLASS, "h4");
        JPanel top = clear(new BorderLayout(GAP, 0), beside);
        top.add(heading, BorderLayout.WEST);
        JPanel card = new JPanel(new BorderLayout(0, GAP / 2));

        card.setBorder(BorderFactory.createCompoundBorder(
                BorderFactory.createLineBorder(UIManager.getColor("Component.borderColor")),
                BorderFactory.createEmptyBorder(GAP, GAP, GAP, GAP)));
        card.add(top, BorderLayout.NORTH);
        card.add(body);
        return card;
    }

    static JButton createButton(String name, Action action) {
        JButton button = new JButton(action);
        button.setName(name);
        return button;
    }

    /** Outlines {@code outlined} while {@code component} has the keyboard focus. */
    static void outlineWhenFocused(JComponent component, JComponent outlined) {
        outlined.setBorder(BorderFactory.createEmptyBorder(2, 2, 2, 2));
        component.addFocusListener(new FocusListener() {
            @Override
            public void focusGained(FocusEvent event) {
                outlined.setBorder(
                        BorderFactory.createLineBorder(UIManager.getColor("Component.focusedBorderColor"), 2));
            }

            @Override
            public void focusLost(FocusEvent event) {
                outlined.setBorder(BorderFactory.createEmptyBorder(2, 2, 2, 2));
            }
        });
    }
}

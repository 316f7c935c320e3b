package org.trackzero.window.panels;

import java.awt.Component;
import java.awt.FlowLayout;
import java.awt.Rectangle;
import java.util.List;
import java.util.regex.Pattern;
import javax.swing.DefaultListCellRenderer;
import javax.swing.DefaultListModel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import org.jspecify.annotations.Nullable;
import org.trackzero.window.drive.Palette;

/** The last chip commands and changes of the machine. It keeps to the newest unless the user has scrolled away. */
final class CommandsCard {
    private static final int MAX_LINES = 1_000;
    private static final Pattern EVENT = Pattern.compile(" *[0-9.]+ s  [a-z]");
    private static final Pattern FAILURE =
            Pattern.compile("(?i).*(not found|error|lost data|fault|not ready|protect).*");

    final JPanel panel;

    private final DefaultListModel<String> lines = new DefaultListModel<>();
    private final JList<String> list = new JList<>(lines);

    CommandsCard() {
        list.setName("commands");
        list.getAccessibleContext().setAccessibleName("commands");
        list.setFont(Palette.MONO);
        list.setCellRenderer(new LineRenderer());
        list.setPrototypeCellValue("x");
        JScrollPane pane = new JScrollPane(list);
        JPanel legend = Widgets.clear(
                new FlowLayout(FlowLayout.RIGHT, Widgets.GAP, 0),
                Widgets.label("\u25CF read", Palette.READ),
                Widgets.label("\u25CF written", Palette.WRITTEN),
                Widgets.label("\u25CF failed", Palette.FAILED));
        panel = Widgets.card("Commands", legend, pane);
    }

    void add(List<String> ended) {
        if (ended.isEmpty()) {
            return;
        }
        boolean following = list.getLastVisibleIndex() >= lines.size() - 2 || list.getLastVisibleIndex() < 0;
        // With a fixed size for its rows, the list does not measure them all at each change.
        ended.stream()
                .filter(line -> line.length() > list.getPrototypeCellValue().length())
                .forEach(list::setPrototypeCellValue);
        lines.addAll(ended);
        if (lines.size() > MAX_LINES) {
            lines.removeRange(0, lines.size() - MAX_LINES - 1);
        }
        if (following) {
            panel.validate();
            int height = list.getFixedCellHeight();
            list.scrollRectToVisible(new Rectangle(list.getVisibleRect().x, (lines.size() - 1) * height, 1, height));
        }
    }

    /** Colours errors, and the events that are no chip commands, which begin in lower case. */
    @SuppressWarnings("serial")
    private static final class LineRenderer extends DefaultListCellRenderer {
        LineRenderer() {
            putClientProperty("html.disable", true);
        }

        @Override
        public Component getListCellRendererComponent(
                JList<?> list, @Nullable Object value, int index, boolean selected, boolean focused) {
            super.getListCellRendererComponent(list, value, index, selected, focused);
            if (!selected && EVENT.matcher(getText()).lookingAt()) {
                setForeground(Palette.ACCENT);
            } else if (!selected && FAILURE.matcher(getText()).matches()) {
                setForeground(Palette.FAILED);
            }
            return this;
        }
    }
}

package org.trackzero.window.panels;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import javax.swing.JComponent;
import javax.swing.UIManager;
import org.jspecify.annotations.Nullable;
import org.trackzero.window.drive.Palette;
import org.trackzero.window.link.MachineViewState;

/** The chip's registers, its status bits by name and its pins as lamps, and what it is doing. */
@SuppressWarnings("serial")
final class ChipFace extends JComponent {
    private static final List<String> REGISTERS = List.of("status", "track", "sector", "data");
    private static final Pattern ERROR_PATTERN = Pattern.compile(".*(error|not|lost|fault).*");
    private static final Font NUMBER = Palette.MONO.deriveFont(Font.BOLD, 18f);
    private static final int ROW = 17;

    private MachineViewState.@Nullable ChipViewState chip;

    ChipFace() {
        setOpaque(false);
    }

    void show(MachineViewState.ChipViewState next) {
        if (!next.equals(chip)) {
            chip = next;
            repaint();
        }
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        Graphics2D pen = Palette.pen(graphics);

        if (chip != null) {
            paintRegisters(pen, chip.registers());
            int y = paintStatus(pen, chip, 3 * ROW + 3);
            y = paintPins(pen, chip.pins(), y + 5);
            pen.setColor(Palette.TEXT);
            // The registers are above already.
            y = paintWords(pen, chip.doing().replaceFirst("; status .*", ""), y + 5);
            pen.setColor(Palette.QUIET);
            paintWords(pen, chip.board(), y);
        }
        pen.dispose();
    }

    /** Wraps them at the edge, and gives the baseline of the next row. */
    private int paintWords(Graphics2D pen, String words, int top) {
        int x = 0;
        int y = top;
        for (String word : words.split("(?<= )", -1)) {
            int width = pen.getFontMetrics().stringWidth(word);
            if (x + width > getWidth()) {
                x = 0;
                y += ROW;
            }
            pen.drawString(word, x, y);
            x += width;
        }
        return y + ROW;
    }

    private void paintRegisters(Graphics2D pen, List<Integer> values) {
        for (int register = 0; register < values.size(); register++) {
            int x = register * getWidth() / values.size();
            pen.setFont(NUMBER);
            pen.setColor(Palette.TEXT);
            pen.drawString(String.format(Locale.ROOT, "$%02X", values.get(register) & 0xFF), x, 2 * ROW - 2);
            pen.setFont(Palette.PLAIN);
            pen.setColor(Palette.QUIET);
            pen.drawString(REGISTERS.get(register), x, ROW - 5);
        }
    }

    /** Bits 7 to 4 are on the left. Gives the baseline of the next row. */
    private int paintStatus(Graphics2D pen, MachineViewState.ChipViewState seen, int top) {
        pen.setFont(Palette.PLAIN);
        List<String> names = seen.registers().isEmpty() ? List.of() : seen.statusBits();
        int rows = names.size() / 2;
        for (int index = 0; index < names.size(); index++) {
            String name = names.get(index);
            Color lit = ERROR_PATTERN.matcher(name).matches() ? Palette.FAILED : Palette.ACCENT;
            boolean on = (seen.registers().get(0) & (0x80 >> index)) != 0;
            lamp(pen, name, on, lit, index / rows * getWidth() / 2, top + index % rows * ROW);
        }
        return top + rows * ROW;
    }

    private int paintPins(Graphics2D pen, Map<String, Boolean> pins, int top) {
        int x = 0;
        int y = top;
        for (Map.Entry<String, Boolean> pin : pins.entrySet()) {
            int width = ROW + pen.getFontMetrics().stringWidth(pin.getKey());
            if (x + width > getWidth()) {
                x = 0;
                y += ROW;
            }
            lamp(pen, pin.getKey(), pin.getValue(), Palette.READ, x, y);
            x += width + Widgets.GAP;
        }
        return y + ROW;
    }

    private static void lamp(Graphics2D pen, String name, boolean on, Color lit, int x, int baseline) {
        pen.setColor(on ? lit : UIManager.getColor("Component.borderColor"));
        pen.fillOval(x, baseline - 9, 9, 9);
        pen.setColor(on ? Palette.TEXT : Palette.QUIET);
        pen.drawString(name, x + 14, baseline);
    }
}

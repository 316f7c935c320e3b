package org.trackzero.window.panels;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.KeyboardFocusManager;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.KeyStroke;
import javax.swing.SwingUtilities;
import org.trackzero.api.host.Terminal;
import org.trackzero.window.drive.Palette;
import org.trackzero.window.link.MachineViewState;
import org.trackzero.window.link.Session;

/** The guest's screen, which takes the keyboard and the mouse while it has the focus. */
final class ScreenCard {
    private static final Map<String, GuestKeys.Mode> MODES = Map.of(
            "typing",
            GuestKeys.Mode.TYPING,
            "game keys",
            GuestKeys.Mode.GAME_KEYS,
            "joystick",
            GuestKeys.Mode.JOYSTICK);

    final JPanel panel;
    final JComponent screen = new ScreenView();

    private final Consumer<Consumer<Session>> machine;
    private final Consumer<String> lines;
    private final GuestKeys keys;
    private final Chooser modes;
    private String mode = "typing";
    private BufferedImage picture = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB);
    private int[] shown = {};
    private boolean hasMouse;

    ScreenCard(Consumer<Consumer<Session>> machine) {
        this.machine = machine;
        lines = line -> machine.accept(session -> session.perform(line));
        keys = new GuestKeys(lines);
        modes = new Chooser("keyboard", this::choose);
        screen.setName("screen");
        screen.setOpaque(true);
        screen.setFocusable(true);
        screen.addKeyListener(keys);
        screen.addFocusListener(keys);
        // Tab is the guest's, so only Ctrl+Tab moves on.
        screen.setFocusTraversalKeys(
                KeyboardFocusManager.FORWARD_TRAVERSAL_KEYS, Set.of(KeyStroke.getKeyStroke("ctrl TAB")));
        Pointer pointer = new Pointer();
        screen.addMouseListener(pointer);
        screen.addMouseMotionListener(pointer);
        JPanel frame = Widgets.clear(new BorderLayout(), screen);
        Widgets.outlineWhenFocused(screen, frame);
        JLabel hint = Widgets.yieldingLabel(Palette.QUIET);
        hint.setText("Alt+G to type here, Ctrl+Tab to leave");
        JPanel beside = Widgets.clear(new BorderLayout(), hint);
        beside.add(modes, BorderLayout.EAST);
        panel = Widgets.card("Guest", beside, frame);
    }

    private void choose(String choice) {
        mode = choice;
        keys.setMode(MODES.getOrDefault(choice, GuestKeys.Mode.TYPING));
        screen.requestFocusInWindow();
    }

    void show(MachineViewState.GuestScreen guest) {
        keys.setGuestKeys(guest.keys());
        hasMouse = guest.hasMouse();
        modes.follow(List.of("typing", "game keys", "joystick").subList(0, guest.hasJoystick() ? 3 : 2), mode);
        Terminal.Picture next = guest.picture();
        if (!Arrays.equals(shown, next.pixels())) {
            shown = next.pixels();
            if (picture.getWidth() != next.width() || picture.getHeight() != next.height()) {
                picture = new BufferedImage(next.width(), next.height(), BufferedImage.TYPE_INT_RGB);
            }
            picture.getRaster().setDataElements(0, 0, next.width(), next.height(), shown);
            screen.repaint();
        }
    }

    /**
     * The part of the component that the picture fills. Pixels that are far from square are stretched to a television's
     * aspect ratio.
     */
    private Rectangle area() {
        double aspectRatio = (double) picture.getWidth() / picture.getHeight();
        aspectRatio = aspectRatio > 1.7 || aspectRatio < 1 ? 4 / 3.0 : aspectRatio;
        int width = (int) Math.max(1, Math.min(screen.getWidth(), screen.getHeight() * aspectRatio));
        int height = (int) Math.max(1, width / aspectRatio);
        return new Rectangle((screen.getWidth() - width) / 2, (screen.getHeight() - height) / 2, width, height);
    }

    @SuppressWarnings("serial")
    private final class ScreenView extends JComponent {
        @Override
        protected void paintComponent(Graphics graphics) {
            Graphics2D pen = (Graphics2D) graphics;
            pen.setColor(Color.BLACK);
            pen.fillRect(0, 0, getWidth(), getHeight());
            pen.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
            Rectangle area = area();
            pen.drawImage(picture, area.x, area.y, area.width, area.height, null);
        }
    }

    /** Passes the position and buttons of the user's pointer on while the screen has the focus. */
    private final class Pointer extends MouseAdapter {
        @Override
        public void mouseMoved(MouseEvent event) {
            if (hasMouse && screen.hasFocus()) {
                Rectangle area = area();
                double fractionX = (event.getX() - area.x + 0.5) / area.width;
                double fractionY = (event.getY() - area.y + 0.5) / area.height;
                machine.accept(session -> session.movePointer(fractionX, fractionY));
            }
        }

        @Override
        public void mouseDragged(MouseEvent event) {
            mouseMoved(event);
        }

        @Override
        public void mouseExited(MouseEvent event) {
            if (hasMouse && event.getModifiersEx() == 0) {
                machine.accept(Session::releasePointer);
            }
        }

        @Override
        public void mousePressed(MouseEvent event) {
            // The click that takes the focus would land wherever the guest's pointer was.
            if (screen.hasFocus()) {
                mouseMoved(event);
                button(event, "down");
            }
            screen.requestFocusInWindow();
        }

        @Override
        public void mouseReleased(MouseEvent event) {
            button(event, "up");
        }

        private void button(MouseEvent event, String direction) {
            if (hasMouse) {
                lines.accept("mouse " + direction + (SwingUtilities.isRightMouseButton(event) ? " right" : " left"));
            }
        }
    }
}

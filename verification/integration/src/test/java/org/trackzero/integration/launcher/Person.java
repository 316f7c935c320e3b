package org.trackzero.integration.launcher;

import java.awt.AWTException;
import java.awt.Component;
import java.awt.Container;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Window;
import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.Transferable;
import java.awt.dnd.DnDConstants;
import java.awt.dnd.DragSource;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.DefaultListModel;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;

/** Looks at the components of this process's windows, and works them only through the X server's mouse and keyboard. */
final class Person {
    private static final long TIMEOUT_NANOS = TimeUnit.SECONDS.toNanos(60);
    private static final String SHIFTED = "*+\"_!";
    private static final String UNSHIFTED = "8='-1";
    private static final int DRAG_STEPS = 20;

    private final Robot robot;

    Person() throws AWTException {
        robot = new Robot();
    }

    private static <T> T see(Supplier<T> look) {
        return CompletableFuture.supplyAsync(look, SwingUtilities::invokeLater).join();
    }

    static void await(String what, Supplier<Boolean> condition) {
        long start = System.nanoTime();
        while (!condition.get()) {
            if (System.nanoTime() - start > TIMEOUT_NANOS) {
                throw new AssertionError("never saw " + what);
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
    }

    private static Stream<Component> within(Component outer) {
        Stream<Component> inner = outer instanceof Container all ? Stream.of(all.getComponents()) : Stream.empty();
        return Stream.concat(Stream.of(outer), inner.flatMap(Person::within));
    }

    private static Optional<Component> showing(Predicate<Component> filter) {
        return see(() -> Stream.of(Window.getWindows())
                .flatMap(Person::within)
                .filter(each -> each.isShowing() && each.getWidth() > 0 && filter.test(each))
                .findFirst());
    }

    static Component find(String what, Predicate<Component> filter) {
        await(what, () -> showing(filter).isPresent());
        return showing(filter).orElseThrow();
    }

    static Component find(String name) {
        return find(name, each -> name.equals(each.getName()));
    }

    static String text(String label) {
        return see(((JLabel) find(label))::getText);
    }

    static void awaitText(String label, String part) {
        await(part + " in " + label, () -> text(label).contains(part));
    }

    static List<String> commands() {
        DefaultListModel<?> lines = (DefaultListModel<?>) ((JList<?>) find("commands")).getModel();
        return see(() ->
                Collections.list(lines.elements()).stream().map(String::valueOf).toList());
    }

    static List<String> choices(String name) {
        JComboBox<?> list = (JComboBox<?>) find(name);
        return see(() -> IntStream.range(0, list.getItemCount())
                .mapToObj(row -> String.valueOf(list.getItemAt(row)))
                .toList());
    }

    private static Point middle(Component component) {
        return see(() -> {
            Point corner = component.getLocationOnScreen();
            Rectangle seen = ((JComponent) component).getVisibleRect();
            return new Point(corner.x + (int) seen.getCenterX(), corner.y + (int) seen.getCenterY());
        });
    }

    void click(Component component) {
        Point point = middle(component);
        robot.mouseMove(point.x, point.y);
        robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
        robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
    }

    /** With no window manager, the first click on a window may do no more than give it the keyboard. */
    void focus(Component component) {
        await("the focus on " + component.getName(), () -> {
            click(component);
            robot.waitForIdle();
            return see(component::hasFocus);
        });
    }

    void press(int... together) {
        IntStream.of(together).forEach(robot::keyPress);
        IntStream.range(0, together.length).forEach(key -> robot.keyRelease(together[together.length - 1 - key]));
    }

    void type(String text) {
        for (char typed : text.toCharArray()) {
            int shifted = SHIFTED.indexOf(typed);
            int key = KeyEvent.getExtendedKeyCodeForChar(shifted < 0 ? typed : UNSHIFTED.charAt(shifted));
            if (shifted >= 0 || Character.isUpperCase(typed)) {
                press(KeyEvent.VK_SHIFT, key);
            } else {
                press(key);
            }
        }
    }

    /** Opens a list with the mouse, and goes down it with the keys. */
    void choose(String name, String choice) {
        JComboBox<?> list = (JComboBox<?>) find(name);
        int row = choices(name).indexOf(choice);
        click(list);
        await("the list of " + name, () -> see(() -> list.isPopupVisible() && list.hasFocus()));
        press(KeyEvent.VK_HOME);
        IntStream.range(0, row).forEach(step -> press(KeyEvent.VK_DOWN));
        press(KeyEvent.VK_ENTER);
        await(choice, () -> see(() -> !list.isPopupVisible() && choice.equals(list.getSelectedItem())));
    }

    void answerFileDialog(String name) {
        Component dialog = find("a file dialog", JFileChooser.class::isInstance);
        focus(find("its name field", JTextField.class::isInstance));
        type(name + "\n");
        await("the dialog closed", () -> !see(dialog::isShowing));
    }

    /** Drags a file out of a small window, as out of a file manager. */
    void drop(Path file, String target) {
        JFrame source = see(() -> {
            JFrame frame = new JFrame();
            JLabel icon = new JLabel("file");
            icon.setName("file");
            new DragSource()
                    .createDefaultDragGestureRecognizer(
                            icon, DnDConstants.ACTION_COPY, drag -> drag.startDrag(null, new Dragged(file)));
            frame.add(icon);
            frame.setBounds(0, 0, 100, 80);
            frame.setVisible(true);
            return frame;
        });
        robot.waitForIdle();
        Point from = middle(find("file"));
        Point to = middle(find(target));
        robot.mouseMove(from.x, from.y);
        robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
        for (int step = 1; step <= DRAG_STEPS; step++) {
            // It ends slowly, so that the target has answered before the button is let go.
            double left = Math.pow(0.75, step);
            robot.mouseMove((int) (to.x + (from.x - to.x) * left), (int) (to.y + (from.y - to.y) * left));
            robot.waitForIdle();
        }
        robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
        awaitText(target.replace("card", "disk"), String.valueOf(file.getFileName()));
        SwingUtilities.invokeLater(source::dispose);
    }

    private record Dragged(Path file) implements Transferable {
        @Override
        public DataFlavor[] getTransferDataFlavors() {
            return new DataFlavor[] {DataFlavor.javaFileListFlavor};
        }

        @Override
        public boolean isDataFlavorSupported(DataFlavor flavor) {
            return DataFlavor.javaFileListFlavor.equals(flavor);
        }

        @Override
        public Object getTransferData(DataFlavor flavor) {
            return List.of(file.toAbsolutePath().toFile());
        }
    }
}

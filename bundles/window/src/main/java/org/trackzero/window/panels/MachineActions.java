package org.trackzero.window.panels;

import java.awt.event.ActionEvent;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.swing.AbstractAction;
import javax.swing.Action;
import javax.swing.JComponent;
import javax.swing.JMenu;
import javax.swing.JMenuBar;
import javax.swing.JMenuItem;
import javax.swing.JRootPane;
import javax.swing.KeyStroke;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.window.link.MachineViewState;
import org.trackzero.window.link.Session;

/** The window's actions, which the menu bar and the buttons share. */
final class MachineActions {
    final Action pause;
    final Action reset;
    final Action shiftBreak;
    final Action snapshot;
    final Action restore;
    final Action saveScenario;
    final List<Action> insert;

    private boolean running;
    private List<String> imageExtensions = List.of("tzd");

    MachineActions(Consumer<Consumer<Session>> machine, FileDialogs dialogs) {
        pause = createAction(
                "Pause",
                "alt U",
                () -> machine.accept(
                        running
                                ? session -> session.throttle().pause()
                                : session -> session.throttle().go()));
        reset = createAction("Reset", "alt R", () -> machine.accept(session -> session.perform("reset")));
        shiftBreak = createAction(
                "Shift-Break", "shift F12", () -> machine.accept(session -> session.perform("reset holding shift")));
        snapshot = createAction(
                "Snapshot\u2026",
                "alt S",
                () -> dialogs.save("Take a snapshot", "Snapshots", "tzs")
                        .ifPresent(file -> machine.accept(session -> session.snapshot(file))));
        restore = createAction(
                "Restore\u2026",
                "alt O",
                () -> dialogs.open("Restore a snapshot", "Snapshots", List.of("tzs"))
                        .ifPresent(file -> machine.accept(session -> session.restore(file))));
        saveScenario = createAction(
                "Save as scenario\u2026",
                "alt C",
                () -> dialogs.save("Save the session as a scenario", "Scenarios", "tz")
                        .ifPresent(file -> machine.accept(session -> session.saveScenario(file))));
        insert = IntStream.range(0, Ribbon.SLOTS)
                .mapToObj(slot -> createAction(
                        "Insert in drive " + slot + "\u2026",
                        "alt " + slot,
                        () -> dialogs.open("Insert in drive " + slot, "Disk images", imageExtensions)
                                .ifPresent(file -> machine.accept(session -> session.insert(slot, file)))))
                .toList();
    }

    /** {@code shortcut} is in the syntax of {@link KeyStroke#getKeyStroke(String)}; it may be empty. */
    @SuppressWarnings("serial")
    static Action createAction(String name, String shortcut, Runnable task) {
        Action action = new AbstractAction(name) {
            @Override
            public void actionPerformed(ActionEvent event) {
                task.run();
            }
        };
        action.putValue(Action.ACCELERATOR_KEY, KeyStroke.getKeyStroke(shortcut));
        return action;
    }

    void update(MachineViewState viewState) {
        running = viewState.pacing().running();
        imageExtensions = viewState.imageExtensions();
        pause.putValue(Action.NAME, running ? "Pause" : "Run");
        saveScenario.setEnabled(!viewState.pacing().followsScenario());
        shiftBreak.setEnabled(viewState
                .guest()
                .filter(guest -> guest.keys().contains("shift"))
                .isPresent());
        for (int slot = 0; slot < insert.size(); slot++) {
            insert.get(slot)
                    .setEnabled(viewState.drives().stream()
                            .map(drive -> drive.state().slot())
                            .toList()
                            .contains(slot));
        }
    }

    /** Adds the menu bar, and the keys that are mapped to Break. */
    void install(JRootPane root, Action close, List<Action> navigation) {
        JMenuBar bar = new JMenuBar();
        bar.add(createMenu("File", List.of(insert, List.of(snapshot, restore, saveScenario), List.of(close))));
        bar.add(createMenu("Machine", List.of(List.of(pause), List.of(reset, shiftBreak))));
        bar.add(createMenu("View", List.of(navigation)));
        root.setJMenuBar(bar);
        Map.of("F12", reset, "PAUSE", reset, "shift PAUSE", shiftBreak, "alt shift R", shiftBreak)
                .forEach((keys, action) -> {
                    root.getInputMap(JComponent.WHEN_IN_FOCUSED_WINDOW).put(KeyStroke.getKeyStroke(keys), keys);
                    root.getActionMap().put(keys, action);
                });
    }

    private static JMenu createMenu(String title, List<List<Action>> groups) {
        JMenu menu = new JMenu(title);
        menu.setMnemonic(title.charAt(0));
        for (List<Action> group : groups) {
            if (menu.getItemCount() > 0) {
                menu.addSeparator();
            }
            group.forEach(action -> menu.add(new JMenuItem(action)));
        }
        return menu;
    }
}

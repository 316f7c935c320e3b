package org.trackzero.window.panels;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.GraphicsEnvironment;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.GridLayout;
import java.awt.Insets;
import java.awt.Rectangle;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javax.swing.BorderFactory;
import javax.swing.Box;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.WindowConstants;
import org.jspecify.annotations.Nullable;
import org.trackzero.runtime.BundleEvents;
import org.trackzero.runtime.ManagedMachine;
import org.trackzero.runtime.WindowUser;
import org.trackzero.window.drive.Palette;
import org.trackzero.window.link.MachineLink;
import org.trackzero.window.link.MachineViewState;
import org.trackzero.window.link.Session;

/** The one window. It shows one machine at a time. */
final class MainWindow implements MachineLink.Display {
    private static final Dimension DEFAULT_SIZE = new Dimension(1_240, 760);
    private static final Dimension MIN_SIZE = new Dimension(880, 580);
    private static final int LOWER_ROW_HEIGHT = 244;
    private static final String HINT = "Drop an image file on a drive. Select a part in the wiring to swap it.";

    private final JFrame frame = new JFrame("Trackzero");
    private final MachineActions actions = new MachineActions(this::act, new FileDialogs(frame));
    private final Chooser machines;
    private final Toolbar toolbar;
    private final ScreenCard screen = new ScreenCard(this::act);
    private final ChipFace chip = new ChipFace();
    private final WiringCard wiring = new WiringCard(this::perform);
    private final CommandsCard commands = new CommandsCard();
    private final Map<Integer, DriveCard> drives = new HashMap<>();
    private final JPanel upperRow = Widgets.clear(new GridBagLayout());
    private final JLabel message = Widgets.yieldingLabel(Palette.QUIET);
    private final List<String> unseenRescues = new ArrayList<>();
    private final WindowUser user;
    private final BundleEvents bundles;
    private List<JPanel> upperCards = List.of();
    private List<JPanel> emptyDriveCards = List.of();
    private @Nullable MachineLink link;
    private boolean closing;

    MainWindow(WindowUser user, BundleEvents bundles, Consumer<String> chooseMachine) {
        this.bundles = bundles;
        this.user = user;
        machines = new Chooser("machine", chooseMachine);
        toolbar = new Toolbar(this::act, actions, machines);
        message.setName("message");
        message.setText(HINT);
        JPanel middle = Widgets.clear(new BorderLayout(0, Widgets.GAP), upperRow);
        middle.add(lowerRow(), BorderLayout.SOUTH);
        JPanel content = new JPanel(new BorderLayout(0, Widgets.GAP));

        content.setBorder(BorderFactory.createEmptyBorder(Widgets.GAP, Widgets.GAP, Widgets.GAP, Widgets.GAP));
        content.add(toolbar.panel, BorderLayout.NORTH);
        content.add(middle);
        content.add(message, BorderLayout.SOUTH);
        content.setTransferHandler(new FileDrop(file -> act(session -> session.insert(0, file))));
        actions.install(
                frame.getRootPane(),
                MachineActions.createAction("Close", "alt Q", this::saveAndClose),
                List.of(
                        MachineActions.createAction("Guest screen", "alt G", screen.screen::requestFocusInWindow),
                        MachineActions.createAction("Wiring", "alt D", wiring::focusFirstDrive)));

        frame.setName("trackzero");
        frame.setContentPane(content);
        frame.setDefaultCloseOperation(WindowConstants.DO_NOTHING_ON_CLOSE);
        frame.addWindowListener(new WindowAdapter() {
            @Override
            public void windowClosing(WindowEvent event) {
                saveAndClose();
            }
        });
        Rectangle screenBounds =
                GraphicsEnvironment.getLocalGraphicsEnvironment().getMaximumWindowBounds();
        frame.setMinimumSize(MIN_SIZE);
        frame.setSize(
                Math.min(DEFAULT_SIZE.width, screenBounds.width), Math.min(DEFAULT_SIZE.height, screenBounds.height));
        frame.setLocationRelativeTo(null);
        frame.setVisible(true);
    }

    private JPanel lowerRow() {
        JPanel chipCard = Widgets.card("Chip", Box.createGlue(), chip);
        chipCard.setPreferredSize(new Dimension(300, LOWER_ROW_HEIGHT));
        wiring.panel.setPreferredSize(new Dimension(250, LOWER_ROW_HEIGHT));
        commands.panel.setPreferredSize(new Dimension(0, LOWER_ROW_HEIGHT));
        JPanel fixed = Widgets.clear(new BorderLayout(Widgets.GAP, 0), chipCard);
        fixed.add(wiring.panel, BorderLayout.WEST);
        JPanel row = Widgets.clear(new BorderLayout(Widgets.GAP, 0), commands.panel);
        row.add(fixed, BorderLayout.WEST);
        return row;
    }

    void listMachines(List<String> names, String shown) {
        machines.follow(names, shown);
        machines.setVisible(names.size() > 1);
    }

    void watch(@Nullable ManagedMachine machine) {
        if (link != null) {
            link.close();
        }
        link = machine == null ? null : new MachineLink(machine, this, bundles);
        showMessage(machine == null ? "There is no machine." : HINT, Palette.QUIET);
    }

    private void showMessage(String text, Color colour) {
        message.setForeground(colour);
        message.setText(text);
        // The space keeps Swing from taking it for a page.
        message.setToolTipText(" " + text);
    }

    private void perform(String line) {
        act(session -> session.perform(line));
    }

    private void act(Consumer<Session> work) {
        if (link != null && !closing) {
            showMessage(HINT, Palette.QUIET);
            link.act(work);
        }
    }

    @Override
    public void show(MachineViewState viewState) {
        actions.update(viewState);
        frame.setTitle("Trackzero: " + viewState.wiring().get(0).fitted());
        toolbar.show(viewState);
        chip.show(viewState.chip());
        wiring.show(viewState.wiring());
        commands.add(viewState.commands());
        List<JPanel> cards = new ArrayList<>();
        List<JPanel> emptyDrives = new ArrayList<>();
        viewState.guest().ifPresent(guest -> {
            screen.show(guest);
            cards.add(screen.panel);
        });
        for (MachineViewState.DriveViewState drive : viewState.drives()) {
            DriveCard card = drives.computeIfAbsent(
                    drive.state().slot(), slot -> new DriveCard(slot, this::act, actions.insert.get(slot)));
            card.show(drive);
            (drive.state().disk().isPresent() ? cards : emptyDrives).add(card.panel);
        }
        if (!cards.equals(upperCards) || !emptyDrives.equals(emptyDriveCards)) {
            layOut(cards, emptyDrives);
        }
    }

    private void layOut(List<JPanel> cards, List<JPanel> emptyDrives) {
        boolean first = upperCards.isEmpty();
        boolean screenHadFocus = screen.screen.hasFocus();
        emptyDriveCards = emptyDrives;
        upperCards = cards;
        upperRow.removeAll();
        GridBagConstraints constraints = new GridBagConstraints();
        constraints.fill = GridBagConstraints.BOTH;
        constraints.weighty = 1;
        for (JPanel card : cards) {
            // The weights alone share out the width.
            card.setPreferredSize(new Dimension());
            card.setMinimumSize(new Dimension());
            constraints.weightx = card.equals(screen.panel) ? 1.6 : 1;
            upperRow.add(card, constraints);
            constraints.insets = new Insets(0, Widgets.GAP, 0, 0);
        }
        if (!emptyDrives.isEmpty()) {
            JPanel column = Widgets.clear(new GridLayout(0, 1, 0, Widgets.GAP));
            for (JPanel card : emptyDrives) {
                card.setPreferredSize(null);
                card.setMinimumSize(null);
                column.add(card);
            }
            constraints.weightx = cards.isEmpty() ? 1 : 0;
            constraints.fill = GridBagConstraints.NONE;
            constraints.anchor = GridBagConstraints.NORTHWEST;
            upperRow.add(column, constraints);
        }
        upperRow.revalidate();
        upperRow.repaint();
        if (first || screenHadFocus) {
            screen.screen.requestFocusInWindow();
        }
    }

    @Override
    public void refused(String text) {
        showMessage(text, Palette.FAILED);
    }

    @Override
    public void rescued(String text) {
        showMessage(text, Palette.FAILED);
        unseenRescues.add(text);
        user.rescued(text);
    }

    private void saveAndClose() {
        if (link == null) {
            leave();
        } else if (!closing) {
            closing = true;
            showMessage("Saving the disks\u2026", Palette.QUIET);
            link.act(
                    session -> {
                        session.throttle().pause();
                        session.saveDisks();
                    },
                    this::leave);
        }
    }

    private void leave() {
        if (!unseenRescues.isEmpty()) {
            JTextArea text = new JTextArea(String.join("\n\n", unseenRescues), 6, 60);
            text.setName("rescue");
            text.setEditable(false);
            text.setLineWrap(true);
            text.setWrapStyleWord(true);
            JOptionPane.showMessageDialog(
                    frame,
                    new JScrollPane(text),
                    "A disk could not be saved to its image file",
                    JOptionPane.WARNING_MESSAGE);
        }
        dispose();
        user.closed();
    }

    void dispose() {
        watch(null);
        frame.dispose();
    }
}

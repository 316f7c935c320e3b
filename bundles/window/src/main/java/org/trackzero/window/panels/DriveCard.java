package org.trackzero.window.panels;

import java.awt.BorderLayout;
import java.awt.FlowLayout;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.swing.Action;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import org.trackzero.window.drive.DriveFace;
import org.trackzero.window.drive.DriveState;
import org.trackzero.window.drive.Palette;
import org.trackzero.window.link.MachineViewState;
import org.trackzero.window.link.Session;

/** One drive, with the actions on its disk. With no disk it shrinks to its heading and one button. */
final class DriveCard {
    final JPanel panel;

    private final DriveFace face = new DriveFace();
    private final JLabel name = Widgets.yieldingLabel(Palette.QUIET);
    private final JLabel mark = Widgets.label(" ", Palette.WRITTEN);
    private final JButton eject;
    private final JButton protect;
    private boolean isProtected;

    DriveCard(int slot, Consumer<Consumer<Session>> machine, Action insert) {
        JButton open = Widgets.createButton("insert." + slot, insert);
        open.setText("Insert\u2026");
        open.setToolTipText("Alt+" + slot + ", or drop an image here");
        eject = Widgets.createButton(
                "eject." + slot,
                MachineActions.createAction(
                        "Eject", "", () -> machine.accept(session -> session.perform("eject " + slot))));
        protect = Widgets.createButton("protect." + slot, MachineActions.createAction("Protect", "", () -> {
            String line = "protect " + slot + (isProtected ? " off" : " on");
            machine.accept(session -> session.perform(line));
        }));
        name.setName("disk." + slot);
        mark.setName("unsaved." + slot);
        JPanel beside = Widgets.clear(new BorderLayout(), name);
        beside.add(mark, BorderLayout.EAST);
        JPanel body = Widgets.clear(new BorderLayout(0, Widgets.GAP), face);
        body.add(Widgets.clear(new FlowLayout(FlowLayout.CENTER, 3, 0), open, eject, protect), BorderLayout.SOUTH);
        panel = Widgets.card("Drive " + slot, beside, body);
        panel.setName("card." + slot);
        panel.setTransferHandler(new FileDrop(file -> machine.accept(session -> session.insert(slot, file))));
    }

    void show(MachineViewState.DriveViewState drive) {
        Optional<DriveState.Loaded> disk = drive.state().disk();
        face.show(drive.state());
        isProtected = disk.filter(DriveState.Loaded::writeProtected).isPresent();
        name.setText(disk.isEmpty() ? " " : drive.diskName() + (isProtected ? ", protected" : ""));
        boolean changed = disk.filter(DriveState.Loaded::unsaved).isPresent();
        mark.setText(changed ? "\u25CF unsaved" : disk.isPresent() && drive.scratch() ? "scratch" : " ");
        protect.setText(isProtected ? "Unprotect" : "Protect");
        Stream.of(face, protect, eject).forEach(component -> component.setVisible(disk.isPresent()));
    }
}

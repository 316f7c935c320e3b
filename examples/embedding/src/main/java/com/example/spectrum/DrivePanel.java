package com.example.spectrum;

import java.awt.GridLayout;
import javax.swing.JPanel;
import org.trackzero.floppy.Floppy;
import org.trackzero.window.DriveView;

/** Drives A and B, side by side, for the emulator's own window. */
public final class DrivePanel {
    private DrivePanel() {}

    public static JPanel of(Floppy floppy) {
        JPanel panel = new JPanel(new GridLayout(1, 2));
        panel.add(new DriveView(floppy, 0));
        panel.add(new DriveView(floppy, 1));
        return panel;
    }
}

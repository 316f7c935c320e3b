package org.trackzero.window.panels;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.FlowLayout;
import java.awt.Font;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import javax.swing.Box;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.SwingConstants;
import org.trackzero.api.time.Time;
import org.trackzero.machine.SpeedThrottle;
import org.trackzero.window.drive.Palette;
import org.trackzero.window.link.MachineViewState;
import org.trackzero.window.link.Session;

/** What can be done to the machine as a whole, and its time. */
final class Toolbar {
    private static final List<String> SPEED_NAMES =
            List.of("1/100 speed", "1/10 speed", "1/2 speed", "real time", "4 times", "unthrottled");
    private static final List<Double> SPEEDS =
            List.of(SpeedThrottle.MIN_SPEED, 0.1, 0.5, 1.0, 4.0, SpeedThrottle.UNTHROTTLED);

    final JPanel panel;

    private final Chooser speed;
    private final JLabel time = Widgets.label(" ");

    Toolbar(Consumer<Consumer<Session>> machine, MachineActions actions, Component machines) {
        JButton pause = Widgets.createButton("pause", actions.pause);
        pause.setPreferredSize(pause.getPreferredSize());
        speed = new Chooser(
                "speed",
                name -> machine.accept(session -> session.throttle().setSpeed(SPEEDS.get(SPEED_NAMES.indexOf(name)))));
        JPanel controls = Widgets.clear(
                new FlowLayout(FlowLayout.LEFT, 4, 0),
                pause,
                speed,
                Box.createHorizontalStrut(Widgets.GAP),
                Widgets.createButton("reset", actions.reset),
                Widgets.createButton("snapshot", actions.snapshot),
                Widgets.createButton("restore", actions.restore),
                Widgets.createButton("save-scenario", actions.saveScenario),
                machines);
        time.setName("time");
        time.setFont(Palette.MONO.deriveFont(Font.BOLD, 15f));
        time.setText("00000000.000 s");
        time.setPreferredSize(time.getPreferredSize());
        time.setHorizontalAlignment(SwingConstants.RIGHT);
        panel = Widgets.clear(new BorderLayout(), controls);
        panel.add(time, BorderLayout.EAST);
    }

    void show(MachineViewState viewState) {
        MachineViewState.Pacing pacing = viewState.pacing();

        int known = SPEEDS.indexOf(pacing.speed());
        speed.follow(SPEED_NAMES, known < 0 ? pacing.speed() + " times" : SPEED_NAMES.get(known));

        time.setText(String.format(Locale.ROOT, "%.3f s", viewState.now() / (double) Time.SECOND));
    }
}

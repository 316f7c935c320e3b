package org.trackzero.window;

import java.awt.BorderLayout;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.swing.JComponent;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.floppy.Floppy;
import org.trackzero.floppy.Parts;
import org.trackzero.window.drive.DriveFace;
import org.trackzero.window.drive.DriveState;
import org.trackzero.window.drive.DriveWatcher;

/**
 * One drive of a {@link Floppy}: its light, the rotating disk with the head on it, and the sectors just read, written
 * or failed. It updates itself while it is on the screen, and changes nothing. It is confined to Swing's thread.
 *
 * <pre>{@code
 * frame.add(new DriveView(floppy, 0));
 * }</pre>
 */
@SuppressWarnings("serial")
public final class DriveView extends JComponent {
    private static final int FRAME_MILLISECONDS = 43;

    private final Floppy floppy;
    private final int drive;
    private final DriveFace face = new DriveFace();
    private final Timer frames = new Timer(FRAME_MILLISECONDS, event -> refresh());
    private final AtomicBoolean requestPending = new AtomicBoolean();

    /** It is confined to the emulation thread. */
    private @Nullable DriveWatcher watcher;

    /** Takes a drive's number, from 0 to 3. */
    public DriveView(Floppy floppy, int drive) {
        this.floppy = floppy;
        this.drive = Objects.checkIndex(drive, Ribbon.SLOTS);
        setLayout(new BorderLayout());
        add(face);
    }

    @Override
    public void addNotify() {
        super.addNotify();
        refresh();
        frames.start();
    }

    @Override
    public void removeNotify() {
        frames.stop();
        floppy.postToEmulationThread(_ -> stopWatching());
        super.removeNotify();
    }

    private void stopWatching() {
        if (watcher != null) {
            watcher.close();
            watcher = null;
        }
    }

    /** A paused emulator answers no request, so at most one is outstanding. */
    private void refresh() {
        if (!requestPending.getAndSet(true)) {
            floppy.postToEmulationThread(this::sample);
        }
    }

    private void sample(Parts parts) {
        if (watcher == null) {
            watcher = new DriveWatcher(parts.chip(), parts.ribbon(), () -> true);
        }
        DriveState state = watcher.look(drive, parts.now());
        requestPending.set(false);
        SwingUtilities.invokeLater(() -> face.show(state));
    }
}

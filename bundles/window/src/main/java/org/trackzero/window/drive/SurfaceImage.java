package org.trackzero.window.drive;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Track;
import org.trackzero.codec.map.Surface;

/** Keeps a picture of one side of a disk up to date. Decoding and drawing are slow, so they are done off Swing's thread. */
final class SurfaceImage {
    /** What is drawn, or is to be. The radius is in the screen's own pixels. */
    record Subject(Object identity, Disk disk, int radius, int cylinders) {}

    record Drawn(Subject subject, BufferedImage image) {}

    private final int side;
    private final Runnable whenDrawn;

    // Swing's thread has these two.
    private @Nullable Drawn drawn;
    private boolean drawing;

    // One drawing at a time has these two.
    private Surface surface = new Surface(0);
    private final Map<Integer, Track> writtenTracks = new HashMap<>();

    SurfaceImage(int side, Runnable whenDrawn) {
        this.side = side;
        this.whenDrawn = whenDrawn;
    }

    /** Gives the newest picture of the disk, if there is one, and starts on a newer if that is behind. */
    @SuppressWarnings("FutureReturnValueIgnored")
    Optional<Drawn> of(Subject requested) {
        Drawn before = drawn != null && drawn.subject.identity.equals(requested.identity) ? drawn : null;
        if (!drawing && (before == null || !before.subject.equals(requested))) {
            drawing = true;
            CompletableFuture.supplyAsync(() -> draw(requested, before))
                    // A format whose bundle has gone cannot make its tracks.
                    .exceptionally(failure -> new Drawn(requested, blank(requested.radius)))
                    .thenAcceptAsync(
                            next -> {
                                drawn = next;
                                drawing = false;
                                whenDrawn.run();
                            },
                            SwingUtilities::invokeLater);
        }
        return Optional.ofNullable(before);
    }

    private static BufferedImage blank(int radius) {
        BufferedImage image = new BufferedImage(2 * radius, 2 * radius, BufferedImage.TYPE_INT_RGB);
        Arrays.fill(pixelsOf(image), Palette.PANEL.getRGB());
        return image;
    }

    private static int[] pixelsOf(BufferedImage image) {
        return ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    }

    private Drawn draw(Subject subject, @Nullable Drawn before) {
        boolean needsFullRepaint = before == null || before.subject.cylinders != subject.cylinders;
        if (needsFullRepaint) {
            surface = new Surface(subject.cylinders);
            writtenTracks.clear();
        }
        BitSet changed = new BitSet();
        for (int cylinder = 0; cylinder < subject.disk.cylinders(); cylinder++) {
            boolean written = subject.disk.written(cylinder, side);
            if (needsFullRepaint || written) {
                Track track = subject.disk.peek(cylinder, side);
                if (!written || !track.equals(writtenTracks.put(cylinder, track))) {
                    surface.set(cylinder, track);
                    changed.set(cylinder);
                }
            }
        }
        BufferedImage image = blank(subject.radius);
        if (before == null || needsFullRepaint || before.subject.radius != subject.radius) {
            changed.set(0, Disk.MAX_CYLINDERS);
        } else {
            image.setData(before.image.getRaster());
        }
        surface.draw(pixelsOf(image), subject.radius, Palette.PANEL.getRGB() & 0xFFFFFF, changed);
        return new Drawn(subject, image);
    }
}

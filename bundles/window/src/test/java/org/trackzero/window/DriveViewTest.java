package org.trackzero.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.map.Ink;
import org.trackzero.floppy.Floppy;
import org.trackzero.window.drive.Palette;

class DriveViewTest {
    private static final int SIZE = 300;

    private static int[] painted(DriveView view) {
        BufferedImage image = new BufferedImage(SIZE, SIZE, BufferedImage.TYPE_INT_RGB);
        CompletableFuture.runAsync(() -> view.paint(image.getGraphics()), SwingUtilities::invokeLater)
                .join();
        return IntStream.of(image.getRGB(0, 0, SIZE, SIZE, null, 0, SIZE))
                .map(rgb -> rgb & 0xFFFFFF)
                .toArray();
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void itShowsADiskThatGoesInLaterInTheColoursOfTheMap() throws Exception {
        Floppy floppy = Floppy.chip("fd1793").cpuHertz(1_000_000).build();
        DriveView view = new DriveView(floppy, 0);
        SwingUtilities.invokeAndWait(() -> {
            view.addNotify();
            view.setSize(SIZE, SIZE);
            view.doLayout();
        });
        assertThat(painted(view)).doesNotContain(Ink.FILLER.rgb());

        floppy.insert(0, DiskLayout.named("pc-720").orElseThrow().disk(new byte[737_280]));

        int[] pixels;
        do {
            floppy.tick(1);
            pixels = painted(view);
        } while (IntStream.of(pixels).noneMatch(rgb -> rgb == Ink.FILLER.rgb()));
        assertThat(pixels).as("the light").contains(Palette.FAILED.getRGB() & 0xFFFFFF);
        SwingUtilities.invokeAndWait(view::removeNotify);
    }
}

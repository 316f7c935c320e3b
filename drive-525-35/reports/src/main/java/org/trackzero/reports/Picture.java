package org.trackzero.reports;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.trackzero.api.disk.Disk;
import org.trackzero.codec.map.Ink;
import org.trackzero.codec.map.Surface;

/** Both surfaces of a disk, with a title and a legend. */
public final class Picture {
    private static final int RADIUS = 410;
    private static final int MARGIN = 50;
    private static final int TOP = 130;
    private static final int WIDTH = 4 * RADIUS + 3 * MARGIN;
    private static final int HEIGHT = TOP + 2 * RADIUS + 110;
    private static final int SWATCH = 24;
    private static final Color BACKGROUND = new Color(0x12171F);
    private static final Color TEXT = new Color(0xE8EDF4);
    private static final Color QUIET = new Color(0x9AA6B6);

    private final BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
    private final Graphics2D pen = image.createGraphics();

    private Picture() {
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        pen.setColor(BACKGROUND);
        pen.fillRect(0, 0, WIDTH, HEIGHT);
    }

    /** A PNG file. On a system with no fonts it has no words, and {@code warnings} gets the legend instead. */
    public static byte[] png(Disk disk, String title, String summary, Consumer<String> warnings) {
        System.setProperty("java.awt.headless", "true");
        Picture picture = new Picture();
        for (int side = 0; side < 2; side++) {
            picture.drawSurface(disk, side);
        }
        picture.drawSwatches();
        try {
            picture.drawWords(title, summary);
        } catch (RuntimeException | LinkageError | InternalError noFonts) {
            warnings.accept("Java found no fonts, so the map has no text. Its legend, from the left: "
                    + Stream.of(Ink.values()).map(Ink::label).collect(Collectors.joining(", ")));
        }
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        try {
            ImageIO.setUseCache(false);
            ImageIO.write(picture.image, "png", file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file.toByteArray();
    }

    private static int centreOf(int side) {
        return MARGIN + RADIUS + side * (2 * RADIUS + MARGIN);
    }

    private void drawSurface(Disk disk, int side) {
        Surface surface = new Surface(disk.cylinders());
        for (int cylinder = 0; cylinder < disk.cylinders(); cylinder++) {
            surface.set(cylinder, disk.peek(cylinder, side));
        }
        BitSet all = new BitSet();
        all.set(0, Disk.MAX_CYLINDERS);
        int background = BACKGROUND.getRGB() & 0xFFFFFF;
        int[] pixels = new int[4 * RADIUS * RADIUS];
        Arrays.fill(pixels, background);
        surface.draw(pixels, RADIUS, background, all);
        int centre = centreOf(side);
        image.setRGB(centre - RADIUS, TOP, 2 * RADIUS, 2 * RADIUS, pixels, 0, 2 * RADIUS);
        pen.setColor(TEXT);
        pen.fillPolygon(new int[] {centre - 8, centre + 8, centre}, new int[] {TOP - 18, TOP - 18, TOP - 4}, 3);
    }

    /** Each entry of the legend has room in proportion to its label. */
    private static int legendX(Ink ink) {
        int labelPadding = 7;
        int all = Stream.of(Ink.values())
                        .mapToInt(other -> other.label().length() + labelPadding)
                        .sum()
                - labelPadding / 2;
        int before = Stream.of(Ink.values())
                .takeWhile(other -> other != ink)
                .mapToInt(other -> other.label().length() + labelPadding)
                .sum();
        return MARGIN + (WIDTH - 2 * MARGIN) * before / all;
    }

    private void drawSwatches() {
        for (Ink ink : Ink.values()) {
            pen.setColor(new Color(ink.rgb()));
            pen.fillRoundRect(legendX(ink), HEIGHT - MARGIN - SWATCH / 2, SWATCH, SWATCH, 6, 6);
            pen.setColor(new Color(ink.stripe()));
            for (int x = SWATCH / 4; x < SWATCH * 3 / 4; x += SWATCH * 3 / 8) {
                pen.fillRect(legendX(ink) + x, HEIGHT - MARGIN - SWATCH / 2, SWATCH / 8, SWATCH);
            }
            pen.setColor(QUIET);
            pen.drawRoundRect(legendX(ink), HEIGHT - MARGIN - SWATCH / 2, SWATCH, SWATCH, 6, 6);
        }
    }

    private void drawWords(String title, String summary) {
        write(title, MARGIN, 58, Font.BOLD, 32, TEXT, 0);
        write(summary, MARGIN, 92, Font.PLAIN, 21, QUIET, 0);
        write(
                "track 0 is outermost; the head reads clockwise from the index",
                WIDTH - MARGIN,
                92,
                Font.PLAIN,
                18,
                QUIET,
                1);
        for (int side = 0; side < 2; side++) {
            write("side " + side, centreOf(side), TOP + RADIUS + 11, Font.BOLD, 32, TEXT, 0.5);
            write("index", centreOf(side) + 14, TOP - 7, Font.PLAIN, 16, QUIET, 0);
        }
        for (Ink ink : Ink.values()) {
            write(ink.label(), legendX(ink) + SWATCH + 10, HEIGHT - MARGIN + 8, Font.PLAIN, 21, TEXT, 0);
        }
    }

    /** {@code anchor} is the share of the text that lies to the left of x. */
    private void write(String text, int x, int baseline, int style, int size, Color colour, double anchor) {
        pen.setFont(new Font(Font.SANS_SERIF, style, size));
        pen.setColor(colour);
        pen.drawString(text, x - (int) (pen.getFontMetrics().stringWidth(text) * anchor), baseline);
    }
}

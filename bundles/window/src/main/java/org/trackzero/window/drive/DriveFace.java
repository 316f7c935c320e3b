package org.trackzero.window.drive;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Arc2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.RoundRectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import javax.swing.JComponent;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Pitch;
import org.trackzero.codec.map.Surface;

/** Draws a drive: its light, the disk rotating under the head, and what has just been read, written or missed. */
@SuppressWarnings("serial")
public final class DriveFace extends JComponent {
    private static final int MARGIN = 10;
    private static final int CAPTION = 20;
    private static final int DEFAULT_SIZE = 240;
    private static final int CYLINDERS_AT_96_TPI = 80;
    private static final int CYLINDERS_AT_48_TPI = 40;

    private final List<SurfaceImage> sides =
            List.of(new SurfaceImage(0, this::repaint), new SurfaceImage(1, this::repaint));
    private @Nullable DriveState state;

    public DriveFace() {
        setOpaque(true);
        setPreferredSize(new Dimension(DEFAULT_SIZE, DEFAULT_SIZE + CAPTION));
    }

    public void show(DriveState next) {
        if (state == null || !state.rendersSameAs(next)) {
            state = next;
            repaint();
        }
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        Graphics2D pen = Palette.pen(graphics);
        pen.setColor(Palette.PANEL);
        pen.fillRect(0, 0, getWidth(), getHeight());
        int radius = Math.min(getWidth(), getHeight() - CAPTION) / 2 - MARGIN;
        if (state != null && radius > MARGIN) {
            paintCaption(pen, state);
            pen.translate(getWidth() / 2, (getHeight() - CAPTION) / 2 + MARGIN / 2);
            paintDrive(pen, state, radius);
        }
        pen.dispose();
    }

    private void paintCaption(Graphics2D pen, DriveState drive) {
        String words = !drive.fitted() ? "no drive" : "cylinder " + drive.cylinder() + ", side " + drive.side();
        pen.setFont(Palette.PLAIN);
        int left = (getWidth() - pen.getFontMetrics().stringWidth(words)) / 2 + MARGIN;
        pen.setColor(Palette.QUIET);
        pen.drawString(words, left, getHeight() - 4);
        if (drive.light()) {
            pen.setColor(faded(Palette.FAILED, 0.3));
            pen.fillOval(left - 21, getHeight() - 17, 16, 16);
        }
        pen.setColor(drive.light() ? Palette.FAILED : Palette.EDGE);
        pen.fillOval(left - 18, getHeight() - 14, 10, 10);
    }

    private void paintDrive(Graphics2D pen, DriveState drive, int radius) {
        int cylinders =
                drive.disk().map(loaded -> getAvailableSize(loaded.copy())).orElse(CYLINDERS_AT_96_TPI);
        if (drive.disk().isPresent()) {
            AffineTransform upright = pen.getTransform();
            int pixels = (int) Math.ceil(radius * upright.getScaleX());
            DriveState.Loaded disk = drive.disk().get();
            // Time runs clockwise on the map, so the disk rotates the other way.
            pen.rotate(-2 * Math.PI * drive.angle());
            sides.get(drive.side())
                    .of(new SurfaceImage.Subject(disk.identity(), disk.copy(), pixels, cylinders))
                    .ifPresent(drawn -> paintSurface(pen, drawn.image(), radius));
            paintGlows(pen, drive, radius, cylinders);
            paintHub(pen, radius);
            pen.setTransform(upright);
        } else {
            paintEmpty(pen, radius);
        }
        if (drive.fitted()) {
            paintHead(pen, radius, radius * Surface.edgeOf(Math.min(drive.ring(), cylinders + 2) + 0.5, cylinders));
        }
    }

    /** A disk that is being formatted keeps its scale as it grows. */
    private static int getAvailableSize(Disk disk) {
        boolean wide = disk.cylinders() > 0 && disk.pitch() == Pitch.TPI_48;
        return Math.max(disk.cylinders(), wide ? CYLINDERS_AT_48_TPI : CYLINDERS_AT_96_TPI);
    }

    /** The picture's corners would sweep over the caption, so it is cut round. */
    private static void paintSurface(Graphics2D pen, BufferedImage image, int radius) {
        Graphics2D round = (Graphics2D) pen.create();
        round.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        round.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
        round.clip(circle(radius + 1));
        round.drawImage(image, -radius, -radius, 2 * radius, 2 * radius, null);
        round.dispose();
    }

    private static Shape circle(double radius) {
        return new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius);
    }

    private static void paintGlows(Graphics2D pen, DriveState drive, int radius, int cylinders) {
        double ringWidth = radius * (1 - Surface.edgeOf(1, cylinders));
        pen.setStroke(new BasicStroke((float) Math.max(4, ringWidth), BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL));
        // Smoothing them would cost as much as all the rest.
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
        for (Glow glow : drive.glows()) {
            if (glow.side() == drive.side()) {
                double middle = radius * Surface.edgeOf(glow.cylinder() + 0.5, cylinders);
                double age = (double) (drive.now() - glow.at()) / DriveWatcher.AFTERGLOW;
                pen.setColor(faded(colourOf(glow.kind()), 1 - age * age));
                pen.draw(new Arc2D.Double(
                        circle(middle).getBounds2D(), 90 - 360 * glow.from(), -360 * glow.length(), Arc2D.OPEN));
            }
        }
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    }

    private static Color colourOf(Glow.Kind kind) {
        return switch (kind) {
            case READ -> Palette.READ;
            case WRITTEN -> Palette.WRITTEN;
            case FAILED -> Palette.FAILED;
        };
    }

    private static Color faded(Color colour, double opacity) {
        int alpha = (int) (255 * Math.max(0, Math.min(1, opacity)));
        return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), alpha);
    }

    /** The spindle, and the index hole beside it. */
    private static void paintHub(Graphics2D pen, int radius) {
        pen.setColor(Palette.CONTROL);
        pen.fill(circle(radius * 0.18));
        pen.setColor(Palette.EDGE);
        pen.fill(circle(radius * 0.06));
        pen.setColor(Palette.TEXT);
        pen.fill(new Ellipse2D.Double(-radius * 0.02, -radius * 0.26, radius * 0.04, radius * 0.04));
    }

    private static void paintEmpty(Graphics2D pen, int radius) {
        pen.setColor(Palette.EDGE);
        pen.setStroke(new BasicStroke(1.5f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND, 1, new float[] {4, 6}, 0));
        pen.draw(circle(radius));
        pen.setColor(Palette.QUIET);
        pen.drawString("no disk", -pen.getFontMetrics().stringWidth("no disk") / 2, 4);
    }

    private static void paintHead(Graphics2D pen, int radius, double distance) {
        pen.setStroke(new BasicStroke(5, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
        pen.setColor(faded(Palette.QUIET, 0.85));
        pen.draw(new Line2D.Double(0, -radius - MARGIN, 0, -distance));
        Shape head = new RoundRectangle2D.Double(-7, -distance - 4, 14, 8, 4, 4);
        pen.setColor(Palette.TEXT);
        pen.fill(head);
        pen.setStroke(new BasicStroke(1));
        pen.setColor(Palette.BACKGROUND);
        pen.draw(head);
    }
}

package org.trackzero.codec.map;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;
import org.trackzero.codec.Marks;
import org.trackzero.codec.Sector;
import org.trackzero.codec.TrackDecoder;

/** One side of a disk as a disc: track 0 outside, the index at the top, and time running clockwise. One thread at a time uses it. */
public final class Surface {
    private static final int STEPS = 4_096;
    private static final int SAMPLES = 3;
    private static final double HUB = 0.30;
    private static final int ID_CELLS = 7 * 16;

    /** The share of a track's width that is left dark, so that tracks can be counted. */
    private static final double GUARD = 0.16;

    /** On narrower tracks the guards would beat with the pixels. */
    private static final double MIN_PIXELS_FOR_GUARD = 3;

    /** How many stripes would go round the outermost track. */
    private static final int STRIPES = 260;

    private static final int MIN_RINGS = 35;

    private final Ink[][] rings;

    /** An unformatted side of {@code cylinders} cylinders. */
    public Surface(int cylinders) {
        rings = new Ink[ringsFor(cylinders)][STEPS];
        for (Ink[] ring : rings) {
            Arrays.fill(ring, Ink.UNFORMATTED);
        }
    }

    private static int ringsFor(int cylinders) {
        return Math.max(MIN_RINGS, cylinders);
    }

    /**
     * The distance of a cylinder's outer edge from the centre, as a fraction of the radius, on a side of
     * {@code cylinders} cylinders.
     */
    public static double edgeOf(double cylinder, int cylinders) {
        return 1 - cylinder / ringsFor(cylinders) * (1 - HUB);
    }

    /** Decodes a track, and shows it on a cylinder. */
    public void set(int cylinder, Track track) {
        Ink[] ring = rings[cylinder];
        List<Sector> sectors = TrackDecoder.sectors(track);
        Arrays.fill(ring, sectors.isEmpty() ? Ink.UNFORMATTED : Ink.GAP);
        sectors.forEach(sector -> paint(sector.dataStart(), sector.end(), inkOf(sector), ring));
        for (Span span : track.isBlank() ? List.<Span>of() : track.spans()) {
            if (span instanceof Span.Silent || span instanceof Span.Weak) {
                paint(span.start(), span.end(), span instanceof Span.Weak ? Ink.WEAK : Ink.SILENT, ring);
            }
        }
        for (Sector sector : sectors) {
            int idEnd = sector.start() + (int) (sector.pitch() * ID_CELLS);
            paint(sector.start(), idEnd, sector.state() == Sector.State.BAD_ID_CRC ? Ink.ERROR : Ink.ID, ring);
        }
    }

    private static Ink inkOf(Sector sector) {
        if (sector.state() != Sector.State.GOOD) {
            return sector.state() == Sector.State.WEAK ? Ink.WEAK : Ink.ERROR;
        }
        if (sector.mark() != Marks.DATA) {
            return Ink.DELETED;
        }
        byte[] data = sector.data();
        return Arrays.equals(data, 1, data.length, data, 0, data.length - 1) ? Ink.FILLER : Ink.DATA;
    }

    private static void paint(int start, int end, Ink ink, Ink[] ring) {
        for (long step = (long) start * STEPS / Track.TURN;
                end > start && step * Track.TURN < (long) end * STEPS;
                step++) {
            ring[Math.floorMod(step, STEPS)] = ink;
        }
    }

    /**
     * Draws some cylinders, and leaves the other pixels as they are.
     *
     * @param pixels the rows of a square whose side is twice the radius, as 0xRRGGBB
     * @param background the colour between the tracks and round their edges
     */
    public void draw(int[] pixels, int radius, int background, BitSet cylinders) {
        double ringsPerPixel = rings.length / (1 - HUB) / radius;
        for (int y = -radius; y < radius; y++) {
            for (int x = -radius; x < radius; x++) {
                double ring = (radius - Math.sqrt((x + 0.5) * (x + 0.5) + (y + 0.5) * (y + 0.5))) * ringsPerPixel;
                int next = cylinders.nextSetBit((int) Math.max(0, ring - ringsPerPixel));
                if (next >= 0 && next < rings.length && next <= ring + ringsPerPixel) {
                    pixels[(y + radius) * 2 * radius + x + radius] = average(x + 0.5, y + 0.5, radius, background);
                }
            }
        }
    }

    private int average(double x, double y, int radius, int background) {
        int red = 0;
        int green = 0;
        int blue = 0;
        // The angle changes too little inside a pixel to be worth finding for each sample.
        double turn = Math.atan2(x, -y) / (2 * Math.PI) + 1;
        double guard = radius * (1 - HUB) / rings.length < MIN_PIXELS_FOR_GUARD ? 0 : GUARD;
        int count = SAMPLES * SAMPLES;
        for (int sample = 0; sample < count; sample++) {
            int row = sample / SAMPLES;
            double dx = (sample % SAMPLES - 1.0) / SAMPLES;
            double dy = (row - 1.0) / SAMPLES;
            double across = (x * dy - y * dx) / (x * x + y * y) / (2 * Math.PI);
            double distance = Math.sqrt((x + dx) * (x + dx) + (y + dy) * (y + dy));
            int rgb = colourAt(distance / radius, turn + across, guard, background);
            red += rgb >> 16;
            green += (rgb >> 8) & 0xFF;
            blue += rgb & 0xFF;
        }
        return ((red / count) << 16) | ((green / count) << 8) | (blue / count);
    }

    private int colourAt(double distance, double turn, double guard, int background) {
        if (distance >= 1 || distance <= HUB) {
            return background;
        }
        double ring = (1 - distance) / (1 - HUB) * rings.length;
        Ink ink = rings[Math.min(rings.length - 1, (int) ring)][(int) (turn * STEPS) % STEPS];
        if (ring % 1 > 1 - guard && ink != Ink.UNFORMATTED) {
            return background;
        }
        return turn % 1 * (1 - Math.floor(ring) * (1 - HUB) / rings.length) * STRIPES % 1 > 2 / 3.0
                ? ink.stripe()
                : ink.rgb();
    }
}

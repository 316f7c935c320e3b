package org.trackzero.formats.common;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Track;
import org.trackzero.api.part.BadInputException;
import org.trackzero.codec.Marks;
import org.trackzero.codec.Sector;
import org.trackzero.codec.TrackDecoder;

/** Words what an image cannot hold, for a listener that either stops the writer or lets it carry on without. */
public record Losses(String format, Consumer<String> listener) {
    public static Losses refused(String format) {
        return new Losses(format, loss -> {
            throw new BadInputException(loss);
        });
    }

    public void sector(int cylinder, int side, int sector, String why) {
        listener.accept(format + " cannot hold track " + cylinder + " side " + side + " sector " + sector + ": " + why);
    }

    public void track(int cylinder, int side, String why) {
        listener.accept(format + " cannot hold track " + cylinder + " side " + side + ": " + why);
    }

    /** Reports the sectors of the cylinders from this one on. */
    public void cylindersFrom(int first, Disk disk) {
        for (int trackIndex = first * 2; trackIndex < disk.cylinders() * 2; trackIndex++) {
            for (Sector sector : TrackDecoder.sectors(disk.track(trackIndex / 2, trackIndex % 2))) {
                sector(
                        trackIndex / 2,
                        trackIndex % 2,
                        sector.id().sector(),
                        "the format is limited to " + first + " cylinders");
            }
        }
    }

    /** Reports each sector that does not read back from the track that the image now holds. */
    public void compare(int cylinder, int side, List<Sector> expected, Track stored) {
        List<Sector> left = new ArrayList<>(TrackDecoder.sectors(stored));
        for (Sector sector : expected) {
            Optional<Sector> twin =
                    left.stream().filter(other -> isEquivalent(sector, other)).findFirst();
            if (twin.isPresent()) {
                left.remove(twin.get());
            } else {
                sector(cylinder, side, sector.id().sector(), anomaly(sector, cylinder, side));
            }
        }
    }

    private static boolean isEquivalent(Sector one, Sector other) {
        boolean dataCounts = one.good() || one.state() == Sector.State.BAD_DATA_CRC;
        return one.id().equals(other.id())
                && one.encoding() == other.encoding()
                && one.state() == other.state()
                && (!dataCounts || (one.mark() == other.mark() && Arrays.equals(one.data(), other.data())));
    }

    private static String anomaly(Sector sector, int cylinder, int side) {
        if (sector.state() == Sector.State.BAD_ID_CRC || sector.state() == Sector.State.WEAK) {
            return damage(sector);
        }
        if (sector.id().cylinder() != cylinder || sector.id().side() != side) {
            return "its ID has track " + sector.id().cylinder() + " side "
                    + sector.id().side();
        }
        return sector.good() ? "it would read differently after saving" : damage(sector);
    }

    /** What is wrong with a sector that is not good. */
    public static String damage(Sector sector) {
        return switch (sector.state()) {
            case BAD_ID_CRC -> "its ID has a bad CRC";
            case NO_DATA -> "it has no data field";
            case BAD_DATA_CRC -> "its data has a bad CRC";
            case WEAK -> "it has weak bits";
            case GOOD -> throw new IllegalArgumentException(sector + " is not damaged");
        };
    }

    public static String mark(int mark) {
        return mark == Marks.DELETED ? "it has a deleted data mark" : String.format("it has data mark 0x%02X", mark);
    }
}

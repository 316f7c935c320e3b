package org.trackzero.media.roundtrip;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Pitch;
import org.trackzero.api.disk.Track;
import org.trackzero.api.image.ImageFormat.Detail;

/**
 * What a disk would lose in a new image. Every track is compared, because a format may corrupt one that was not
 * written.
 *
 * @param disk the disk in the drive
 * @param reopened what the new image opens as
 * @param dropped what its format is documented to lose
 */
public record RoundTripVerifier(Disk disk, Disk reopened, Set<Detail> dropped) {
    /** The losses that the drive which wrote the disk would find. */
    public List<Loss> inTheSameDrive() {
        return switch (disk.stepping()) {
            case UNKNOWN -> inAnyDrive();
            case BY_CYLINDER -> losses(1, 1);
            case AT_48_TPI -> byPitch(Pitch.TPI_48);
            case AT_96_TPI -> byPitch(Pitch.TPI_96);
        };
    }

    /** The losses that remain if the image may need a drive of the other pitch. */
    public List<Loss> inAnyDrive() {
        List<Loss> byCylinder = losses(1, 1);
        if (byCylinder.isEmpty() || disk.pitch() == Pitch.TPI_48) {
            return byCylinder;
        }
        List<Loss> doubleStepped = losses(1, 2);
        return doubleStepped.size() < byCylinder.size() ? doubleStepped : byCylinder;
    }

    private List<Loss> byPitch(Pitch drive) {
        Pitch after = reopened.pitch() == Pitch.UNSET ? drive : reopened.pitch();
        if (after == disk.pitch()) {
            return losses(1, 1);
        }
        boolean wider = after == Pitch.TPI_48;
        List<Loss> losses = wider ? losses(1, 2) : losses(2, 1);
        if (losses.isEmpty() || !losses(1, 1).isEmpty()) {
            return losses;
        }
        Loss first = losses.get(0);
        return List.of(new Loss(
                first.cylinder(),
                first.side(),
                OptionalInt.empty(),
                "the file would open as a disk of " + (wider ? 48 : 96)
                        + " tpi, and the drive would not find its tracks"));
    }

    /** Compares the two disks, each with its own stride between cylinders. */
    private List<Loss> losses(int stride, int strideAfter) {
        List<Loss> losses = new ArrayList<>();
        int positionCount = Math.max(disk.cylinders() * stride, reopened.cylinders() * strideAfter);
        for (int position = 0; position < positionCount; position++) {
            int cylinder = position / stride;
            for (int side = 0; side < 2; side++) {
                Track before = trackAt(disk, position, stride, side);
                Track after = trackAt(reopened, position, strideAfter, side);
                if (!Recordings.same(before, after)) {
                    boolean written = position % stride == 0 && disk.written(cylinder, side);
                    losses.addAll(new TrackVerifier(cylinder, side, written, dropped).losses(before, after));
                }
            }
        }
        return losses;
    }

    private static Track trackAt(Disk disk, int position, int stride, int side) {
        return position % stride == 0 ? disk.peek(position / stride, side) : Track.BLANK;
    }
}

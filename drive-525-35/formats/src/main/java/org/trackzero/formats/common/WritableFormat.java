package org.trackzero.formats.common;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.MissingData;

/** A format with one way of writing for new, updated and lossy images. */
public abstract class WritableFormat extends StandardFormat {
    protected WritableFormat(String name, String description, String... extensions) {
        super(name, description, extensions);
    }

    /** Makes an image: a new one if the original is null, else the original with the disk's written tracks. */
    protected abstract byte[] write(Disk disk, @Nullable ImageBytes original, Losses losses);

    /** Whether no track has been written, so that a file whose layout is its writer's choice can stay as it is. */
    protected static boolean isUnwritten(Disk disk) {
        return IntStream.range(0, disk.cylinders() * 2)
                .noneMatch(trackIndex -> disk.written(trackIndex / 2, trackIndex % 2));
    }

    @Override
    public boolean writable() {
        return true;
    }

    @Override
    public byte[] create(Disk disk, String extension) {
        return write(disk, null, Losses.refused(title()));
    }

    @Override
    public byte[] createLossy(Disk disk, String extension, Consumer<String> losses) {
        return write(disk, null, new Losses(title(), losses));
    }

    @Override
    public byte[] update(Disk disk, ImageBytes original) {
        boolean isSectorList = drops().contains(Detail.GAPS) && !drops().contains(Detail.ORDER);
        if (isSectorList && !isUnwritten(disk)) {
            refuseDroppingSectors(disk, read(original).missing());
        }
        return write(disk, original, Losses.refused(title()));
    }

    /** The file may list more sectors than fit on a track. Writing one sector there must not delete those from the file. */
    private void refuseDroppingSectors(Disk disk, MissingData omitted) {
        if (omitted.isEmpty()) {
            return;
        }
        DecodedDisk decoded = new DecodedDisk(disk);
        for (int trackIndex = 0; trackIndex < decoded.cylinders() * 2; trackIndex++) {
            int cylinder = decoded.physicalCylinder(trackIndex / 2);
            int side = trackIndex % 2;
            if (!decoded.listRewrittenSectors(trackIndex / 2, side).isEmpty()
                    && IntStream.range(0, 256).anyMatch(sector -> omitted.affects(cylinder, side, sector, 1))) {
                Losses.refused(title())
                        .track(cylinder, side, "the file lists sectors that did not fit on it, and they would be lost");
            }
        }
    }
}

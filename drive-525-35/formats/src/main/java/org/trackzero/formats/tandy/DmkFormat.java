package org.trackzero.formats.tandy;

import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.Evidence;
import org.trackzero.api.image.Evidence.Clue;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageContents;
import org.trackzero.formats.common.Flaws;
import org.trackzero.formats.common.Losses;
import org.trackzero.formats.common.Pitches;
import org.trackzero.formats.common.WritableFormat;

/** David Keil's format: each track's bytes, gaps and CRCs included, after a table of where its IDs are. */
public final class DmkFormat extends WritableFormat {
    public DmkFormat() {
        super("dmk", "TRS-80 and others: whole tracks as bytes", "dmk", "dsk");
    }

    @Override
    protected Evidence inspect(ImageBytes image) {
        return Evidence.NONE.and(DmkHeader.isCertain(image), Clue.SIGNATURE, "it has a DMK header");
    }

    @Override
    protected boolean matchesExtension(ImageBytes image) {
        return image.extension().equals("dmk");
    }

    @Override
    public ImageContents read(ImageBytes image) {
        requireHeader(image, DmkHeader.isPossible(image), DmkHeader.SIZE);
        Flaws flaws = new Flaws();
        DmkHeader header = DmkHeader.of(image, flaws);
        int sides = header.sides();
        int total = header.cylinders() * sides;
        int whole = (image.size() - DmkHeader.SIZE) / header.recordSize();
        // Emulators add a record when its track is first formatted, so only a file that ends inside one is damaged.
        if (whole < total && (image.size() - DmkHeader.SIZE) % header.recordSize() != 0) {
            flaws.reportTruncation(title(), total - whole, total);
        } else if (whole > 0 && whole <= total - sides) {
            flaws.warn("it holds " + whole + " of its " + total + " tracks; the rest are unformatted");
        }
        for (int number = 0; number < Math.min(whole, total); number++) {
            long invalid = header.record(image, number).invalidPointers();
            if (invalid > 0) {
                flaws.track(
                        number / sides * 2 + number % sides,
                        "has " + invalid + (invalid == 1 ? " entry" : " entries")
                                + " in its ID table with no ID mark at the given byte offset");
            }
        }
        flaws.setTrailerLength(image.size() - header.end());
        int minTurn = header.minTurn(image);
        Disk disk = Disk.of(
                header.cylinders(),
                sides,
                (cylinder, side) -> new DmkTrack(header.record(image, cylinder * sides + side), minTurn).build());
        disk.setPitch(Pitches.of(
                header.cylinders(),
                cylinder -> IntStream.range(0, sides)
                        .anyMatch(side ->
                                header.record(image, cylinder * sides + side).hasSoundId())));
        disk.setWriteProtected(image.at(0) == DmkHeader.PROTECTED);
        return flaws.about(disk);
    }

    @Override
    protected byte[] write(Disk disk, @Nullable ImageBytes original, Losses losses) {
        return new DmkWriter(disk, original, losses).write();
    }

    @Override
    public Set<Detail> drops() {
        return Set.of();
    }
}

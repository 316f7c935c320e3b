package org.trackzero.reports;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;
import org.trackzero.codec.Sector;
import org.trackzero.codec.SectorId;
import org.trackzero.codec.TrackDecoder;

/** Every track of a disk, decoded once. It keeps no flux, so that a large capture needs little memory. */
public final class Survey {
    /** A stretch of a track, in angles that may run past the index. */
    record Arc(int start, int end) {}

    /** A sector, less what ties it to its track's cells. */
    record Found(SectorId id, Encoding encoding, Sector.State state, int mark, ByteBuffer data, Arc dataField) {
        byte[] bytes() {
            byte[] bytes = new byte[data.limit()];
            data.get(0, bytes);
            return bytes;
        }

        boolean good() {
            return state == Sector.State.GOOD;
        }
    }

    /** One track. Its weak and silent areas are those of a track that has been written. */
    record TrackInfo(int cylinder, int side, List<Found> sectors, List<Arc> weak, List<Arc> silent) {}

    private final int cylinders;
    private final int sides;
    private final List<TrackInfo> trackInfos = new ArrayList<>();

    public Survey(Disk disk) {
        cylinders = disk.cylinders();
        sides = disk.sides();
        for (int cylinder = 0; cylinder < cylinders; cylinder++) {
            for (int side = 0; side < sides; side++) {
                Track track = disk.peek(cylinder, side);
                List<Found> sectors =
                        TrackDecoder.sectors(track).stream().map(Survey::found).toList();
                trackInfos.add(new TrackInfo(
                        cylinder, side, sectors, arcs(track, Span.Weak.class), arcs(track, Span.Silent.class)));
            }
        }
    }

    private static Found found(Sector sector) {
        return new Found(
                sector.id(),
                sector.encoding(),
                sector.state(),
                sector.mark(),
                ByteBuffer.wrap(sector.data()),
                new Arc(sector.dataStart(), sector.end()));
    }

    private static List<Arc> arcs(Track track, Class<? extends Span> kind) {
        return track.isBlank()
                ? List.of()
                : track.spans().stream()
                        .filter(kind::isInstance)
                        .map(span -> new Arc(span.start(), span.end()))
                        .toList();
    }

    int cylinders() {
        return cylinders;
    }

    int sides() {
        return sides;
    }

    /** Whether a 40-track disk lies on the even cylinders, as its IDs tell. */
    boolean doubleStepped() {
        return trackInfos.stream()
                        .anyMatch(trackInfo ->
                                trackInfo.cylinder() > 0 && !trackInfo.sectors().isEmpty())
                && trackInfos.stream()
                        .allMatch(trackInfo -> trackInfo.sectors().stream()
                                .allMatch(sector -> sector.id().cylinder() * 2 == trackInfo.cylinder()));
    }

    /** By cylinder and then side. */
    List<TrackInfo> trackInfos() {
        return trackInfos;
    }
}

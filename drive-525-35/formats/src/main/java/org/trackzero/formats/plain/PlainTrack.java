package org.trackzero.formats.plain;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.trackzero.codec.Geometry;
import org.trackzero.codec.Marks;
import org.trackzero.codec.Sector;
import org.trackzero.codec.SectorId;
import org.trackzero.formats.common.Losses;

/** One track's position in an image that holds sector data and nothing else. */
public record PlainTrack(Rules rules, Geometry geometry, int cylinder, int side) {
    /** What a format takes for granted about its sectors. */
    public interface Rules {
        /** Whether the side that an ID gives may differ from the one that it will have when the image is opened. */
        default boolean ignoresIdSide() {
            return false;
        }

        /** Whether the numbers on side 1 carry on from those on side 0. */
        default boolean numbersRunOn() {
            return false;
        }

        default boolean holdsMark(int cylinder, int mark) {
            return mark == Marks.DATA;
        }
    }

    /** Puts the sectors' data in ascending order at an offset. Anything lost but their order and gaps is reported. */
    public void copy(List<Sector> sectors, byte[] image, int offset, Losses losses) {
        if (cylinder >= geometry.cylinders() || side >= geometry.sides()) {
            int first = sectors.isEmpty() ? firstSector() : sectors.get(0).id().sector();
            losses.sector(cylinder, side, first, "it is outside the geometry " + geometry);
            return;
        }
        Map<Integer, Sector> kept = new HashMap<>();
        for (Sector sector : sectors) {
            int number = sector.id().sector();
            fault(sector).ifPresent(fault -> losses.sector(cylinder, side, number, fault));
            if (kept.containsKey(number)) {
                losses.sector(cylinder, side, number, "it occurs twice");
            }
            kept.merge(number, sector, (first, second) -> first.good() || !second.good() ? first : second);
        }
        int size = geometry.sectorSize();
        for (int number = firstSector(); number <= lastSector(); number++) {
            Sector sector = kept.get(number);
            if (sector == null) {
                losses.sector(cylinder, side, number, sectors.isEmpty() ? "the track is unformatted" : "it is missing");
            }
            byte[] data = sector == null ? new byte[size] : Arrays.copyOf(sector.data(), size);
            System.arraycopy(data, 0, image, offset + (number - firstSector()) * size, size);
        }
    }

    private int firstSector() {
        return geometry.firstSector() + (rules.numbersRunOn() ? side * geometry.sectors() : 0);
    }

    private int lastSector() {
        return firstSector() + geometry.sectors() - 1;
    }

    private Optional<String> fault(Sector sector) {
        SectorId id = sector.id();
        if (!sector.good()) {
            return Optional.of(Losses.damage(sector));
        }
        if (sector.encoding() != geometry.encoding()) {
            return Optional.of("it is " + sector.encoding() + ", not " + geometry.encoding());
        }
        if (id.sector() < firstSector() || id.sector() > lastSector()) {
            return Optional.of("sectors must be numbered " + firstSector() + " to " + lastSector());
        }
        if (id.size() != geometry.sectorSize()) {
            return Optional.of("it has " + id.size() + " bytes, not " + geometry.sectorSize());
        }
        if (id.sizeCode() != geometry.sizeCode()) {
            return Optional.of("its ID has size code " + id.sizeCode() + ", expected " + geometry.sizeCode());
        }
        if (id.cylinder() != cylinder) {
            return Optional.of("its ID has track " + id.cylinder() + ", expected " + cylinder);
        }
        if (id.side() != side && !(rules.ignoresIdSide() && id.side() <= 1)) {
            return Optional.of("its ID has side " + id.side() + ", expected " + side);
        }
        return rules.holdsMark(cylinder, sector.mark()) ? Optional.empty() : Optional.of(Losses.mark(sector.mark()));
    }
}

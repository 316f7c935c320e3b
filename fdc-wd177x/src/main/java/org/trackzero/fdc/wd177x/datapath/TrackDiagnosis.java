package org.trackzero.fdc.wd177x.datapath;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.trackzero.api.cable.Signal;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;
import org.trackzero.codec.CellCode;
import org.trackzero.codec.Sector;
import org.trackzero.codec.SectorId;
import org.trackzero.codec.TrackDecoder;
import org.trackzero.fdc.wd177x.model.Commands;

/**
 * Compares a failed command with the track under the head. It decodes the whole track, which no chip could do, so it runs
 * only while a log is attached and never affects the emulation.
 */
final class TrackDiagnosis {
    /** A smaller data rate error is within the specification of every drive. */
    private static final double RATE_TOLERANCE = 0.02;

    // The standard zeros before an ID, and the byte that a write adds after its CRC.
    private static final int FM_SYNC_BYTES = 7;
    private static final int MFM_SYNC_BYTES = 13;

    private final DataPath path;
    private final Signal signal;
    private final List<Sector> allSectors;
    /** The sectors in the encoding that the chip is set to. */
    private final List<Sector> sectors;

    TrackDiagnosis(DataPath path) {
        this.path = path;
        signal = path.port.signal();
        allSectors = signal.turning() ? TrackDecoder.sectors(signal.track()) : List.of();
        sectors = allSectors.stream()
                .filter(sector -> sector.encoding() == path.inputs.getEncoding())
                .toList();
    }

    /**
     * Explains why a search or a CRC check failed.
     *
     * @param command the command byte
     * @param tracksSeen the track numbers that the chip decoded during the command, from noise too
     */
    String explainFailure(int command, BitSet tracksSeen) {
        if (!signal.turning()) {
            return "no disk is rotating in the selected drive";
        }
        if (allSectors.isEmpty()) {
            return "the track under the head is unformatted";
        }
        if (sectors.isEmpty()) {
            return "the density is wrong: the track is " + allSectors.getFirst().encoding()
                    + ", and the chip is set to " + path.inputs.getEncoding();
        }
        boolean readsAnyId = Commands.readsAddress(command);
        List<Sector> onTrack = sectors.stream()
                .filter(sector -> readsAnyId || sector.id().cylinder() == path.registers.track)
                .toList();
        if (onTrack.isEmpty() && !tracksSeen.get(sectors.getFirst().id().cylinder())) {
            // The chip decoded no ID of this track, so the head position is not the cause.
            return explainIds(sectors);
        } else if (onTrack.isEmpty()) {
            return "the head is over track " + sectors.getFirst().id().cylinder() + ", and the track register is "
                    + path.registers.track;
        }
        return Commands.isTypeOne(command) || readsAnyId
                ? explainIds(onTrack)
                : explainSector(onTrack, path.registers.sector);
    }

    private String explainIds(List<Sector> candidates) {
        boolean crcError = (path.registers.latchedStatus & StatusBits.CRC_ERROR) != 0;
        return candidates.stream()
                .filter(sector -> crcError && sector.state() == Sector.State.BAD_ID_CRC)
                .findFirst()
                .map(TrackDiagnosis::describeDefect)
                .or(() -> findRateError(candidates.getFirst()))
                .orElse("the IDs are intact on the disk, but the chip could not decode them");
    }

    private String explainSector(List<Sector> onTrack, int number) {
        List<Sector> matches = onTrack.stream()
                .filter(sector -> sector.id().sector() == number)
                .toList();
        if (matches.isEmpty()) {
            boolean pastEnd = onTrack.stream().allMatch(sector -> sector.id().sector() < number);
            return "sector " + number + " is missing from the track"
                    + (pastEnd
                            ? ", whose last sector is "
                                    + onTrack.stream()
                                            .mapToInt(sector -> sector.id().sector())
                                            .max()
                                            .orElseThrow()
                            : "");
        }
        // A bad data field explains a CRC Error, but not a sector that was never found.
        boolean notFound =
                (path.registers.latchedStatus & (StatusBits.NOT_FOUND | StatusBits.CRC_ERROR)) != StatusBits.CRC_ERROR;
        return matches.stream()
                .filter(sector -> !sector.good() && notFound == isUnreachable(sector))
                .findFirst()
                .map(TrackDiagnosis::describeDefect)
                .or(() -> matches.stream()
                        .filter(sector -> !notFound && hasWeakBits(sector))
                        .findFirst()
                        .map(_ -> "sector " + number + " has weak bits on the disk"))
                .or(() -> findRateError(matches.getFirst()))
                .orElse("sector " + number + " is intact on the disk, but the chip could not decode it");
    }

    /** The decoder reads a weak area as zeros, which may match the original data. */
    private boolean hasWeakBits(Sector sector) {
        return signal.track().spans().stream()
                .anyMatch(span -> span instanceof Span.Weak
                        && Math.floorMod(span.start() - sector.dataStart(), Track.TURN)
                                < sector.end() - sector.dataStart());
    }

    private static boolean isUnreachable(Sector sector) {
        return sector.state() == Sector.State.BAD_ID_CRC || sector.state() == Sector.State.NO_DATA;
    }

    private static String describeDefect(Sector sector) {
        return "sector " + sector.id().sector() + " has "
                + switch (sector.state()) {
                    case BAD_ID_CRC -> "a bad ID CRC";
                    case NO_DATA -> "no data mark";
                    case WEAK -> "weak bits";
                    case BAD_DATA_CRC, GOOD -> "a bad data CRC";
                }
                + " on the disk";
    }

    /** The track's data rate error, if it is out of tolerance. */
    Optional<String> findRateError() {
        return sectors.stream().findFirst().flatMap(this::findRateError);
    }

    private Optional<String> findRateError(Sector sector) {
        double error = path.port.cellNanos(path.inputs.getEncoding())
                        / (sector.pitch() * signal.rotation().nanosPerAngle())
                - 1;
        return Math.abs(error) <= RATE_TOLERANCE
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "the data rate is %.1f%% %s nominal, at %.1f rpm",
                        Math.abs(error) * 100,
                        error > 0 ? "above" : "below",
                        signal.rotation().rpm()));
    }

    /**
     * Names an ID that a Write Sector has overwritten or whose sync bytes it has shortened. {@code before} is the track
     * as the write gate opened.
     */
    Optional<String> findOverwrittenId(Track before) {
        List<Sector> originalSectors = TrackDecoder.sectors(before);
        List<SectorId> remaining = getValidIds(allSectors);
        List<SectorId> original = getValidIds(originalSectors);
        // With no ID in common, another drive or side was selected during the write.
        if (original.stream().noneMatch(remaining::contains)) {
            return Optional.empty();
        }
        return original.stream()
                .filter(id -> !remaining.contains(id))
                .map(id -> "the ID of sector " + id.sector())
                .findFirst()
                .or(() -> sectors.stream()
                        .filter(sector -> hasLostSyncBytes(sector, originalSectors))
                        .map(sector -> "the sync bytes of the ID of sector "
                                + sector.id().sector())
                        .findFirst())
                .map(field -> String.format(
                        Locale.ROOT,
                        "the write overran %s, at %.1f rpm",
                        field,
                        signal.rotation().rpm()));
    }

    /** Whether the preceding data field now extends into the zeros before a sector's ID. */
    private boolean hasLostSyncBytes(Sector sector, List<Sector> originalSectors) {
        double gap = getGapBytes(sector, allSectors);
        return gap < (sector.encoding() == Encoding.MFM ? MFM_SYNC_BYTES : FM_SYNC_BYTES)
                && gap < getGapBytes(sector, originalSectors) - 2;
    }

    /** The number of bytes from the end of the nearest preceding sector to a sector's ID mark. */
    private static double getGapBytes(Sector sector, List<Sector> track) {
        int angle = track.stream()
                .mapToInt(other -> Math.floorMod(sector.start() - other.end(), Track.TURN))
                .min()
                .orElse(Track.TURN);
        return angle / (sector.pitch() * CellCode.CELLS_PER_BYTE);
    }

    private static List<SectorId> getValidIds(List<Sector> sectors) {
        return sectors.stream()
                .filter(sector -> sector.state() != Sector.State.BAD_ID_CRC)
                .map(Sector::id)
                .toList();
    }
}

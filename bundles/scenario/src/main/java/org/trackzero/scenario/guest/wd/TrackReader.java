package org.trackzero.scenario.guest.wd;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.trackzero.api.adapter.Transfer;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.time.Time;

/** Finds and reads the sectors of whichever track is under the head. */
final class TrackReader {
    /** Longer than an ID field with its sync bytes. */
    private static final long ID_TIME = 2 * Time.MILLISECOND;

    /** Less than the interval between two IDs, and more than the variation of one ID's time between revolutions. */
    private static final long POSITION_TOLERANCE = 150 * Time.MICROSECOND;

    /** Less than the smallest sector takes, with its ID. */
    private static final long SECTOR_OVERHEAD = 4 * Time.MILLISECOND;

    /** A DMA chip may hold back up to 15 bytes; three more IDs push them out. */
    private static final int FLUSHES = 3;

    private static final int TRIES = 3;

    /** A stretch of the track, as times after the index pulse. The end may be before the start. */
    private record Arc(long start, long end) {}

    private record IdObservation(long at, int status) {}

    private final DriveControl drive;
    private final WdGuest guest;
    private final List<Encoding> densities;

    TrackReader(DriveControl drive) {
        this.drive = drive;
        guest = drive.guest();
        densities = new ArrayList<>(
                Stream.of(Encoding.MFM, Encoding.FM).filter(guest::supports).toList());
    }

    /**
     * Reads one side. The density that last had sectors is tried first, and the other only in gaps that are large
     * enough for a sector.
     */
    TrackContents read(int side) {
        TrackContents contents = new TrackContents();
        List<Arc> filled = new ArrayList<>();
        for (Encoding density : List.copyOf(densities)) {
            drive.use(side, density);
            if (filled.isEmpty() || hasIdBetween(filled)) {
                boolean first = filled.isEmpty();
                filled.addAll(readSectors(ids(), contents));
                if (first && !filled.isEmpty()) {
                    densities.remove(density);
                    densities.add(0, density);
                }
            }
        }
        return contents;
    }

    Encoding estimateDensity() {
        return densities.get(0);
    }

    /** The track number that the first intact ID on side 0 gives, in any density. */
    OptionalInt trackNumber() {
        for (Encoding density : densities) {
            drive.use(0, density);
            OptionalInt number = ids().stream()
                    .filter(FoundId::intact)
                    .mapToInt(FoundId::track)
                    .findFirst();
            if (number.isPresent()) {
                return number;
            }
        }
        return OptionalInt.empty();
    }

    private boolean hasIdBetween(List<Arc> filled) {
        for (int i = 0; i < filled.size(); i++) {
            long from = filled.get(i).end();
            long available = Math.floorMod(filled.get((i + 1) % filled.size()).start() - from, drive.period());
            if (available >= SECTOR_OVERHEAD + ID_TIME) {
                drive.awaitPhase(from);
                if (drive.attempt(Opcodes.READ_ADDRESS, guest.receive(), available)
                        .isPresent()) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The IDs of one revolution in the selected density, in order from the index. */
    private List<FoundId> ids() {
        Transfer transfer = guest.receive();
        List<IdObservation> observations = new ArrayList<>();
        OptionalInt status = drive.attempt(Opcodes.READ_ADDRESS, transfer, drive.period() + ID_TIME);
        long lap = drive.now() + drive.period() - POSITION_TOLERANCE;
        while (hasReadId(status) && drive.now() < lap) {
            observations.add(new IdObservation(drive.now(), status.getAsInt()));
            status = OptionalInt.of(drive.complete(Opcodes.READ_ADDRESS, transfer));
        }
        int expectedLength = observations.size() * FoundId.LENGTH;
        for (int flush = 0; flush < FLUSHES && transfer.received().length < expectedLength; flush++) {
            drive.complete(Opcodes.READ_ADDRESS, transfer);
        }
        return decode(observations, transfer.received());
    }

    /** A chip that is not ready ends the command at once, with no error bit and no bytes. */
    private boolean hasReadId(OptionalInt status) {
        return status.isPresent() && guest.traffic().count() == FoundId.LENGTH;
    }

    private List<FoundId> decode(List<IdObservation> observations, byte[] bytes) {
        List<FoundId> ids = new ArrayList<>();
        for (int i = 0; i < Math.min(observations.size(), bytes.length / FoundId.LENGTH); i++) {
            int at = i * FoundId.LENGTH;
            ids.add(new FoundId(
                    bytes[at] & 0xFF,
                    bytes[at + 1] & 0xFF,
                    bytes[at + 2] & 0xFF,
                    bytes[at + 3] & 0xFF,
                    (observations.get(i).status() & Status.CRC_ERROR) == 0,
                    drive.phase(observations.get(i).at())));
        }
        ids.sort(Comparator.comparingLong(FoundId::phase));
        return ids;
    }

    /** Gives the stretches that good sectors fill. */
    private List<Arc> readSectors(List<FoundId> ids, TrackContents contents) {
        List<Arc> filled = new ArrayList<>();
        boolean formatted = ids.stream().anyMatch(FoundId::intact);
        for (int i = 0; i < ids.size(); i++) {
            FoundId id = ids.get(i);
            boolean repeated =
                    ids.stream().filter(other -> other.sector() == id.sector()).count() > 1;
            FoundId before = ids.get(Math.floorMod(i - 1, ids.size()));
            Optional<byte[]> data = id.intact()
                    ? readSector(id, repeated ? OptionalLong.of(before.phase()) : OptionalLong.empty())
                    : Optional.empty();
            if (data.isPresent()) {
                filled.add(new Arc(id.phase(), drive.phase(drive.now())));
            }
            if (formatted || id.plausible()) {
                contents.add(id, data);
            }
        }
        return filled;
    }

    /**
     * The chip uses the first matching ID, so the command for a duplicate number is issued just after the preceding ID.
     */
    private Optional<byte[]> readSector(FoundId id, OptionalLong startPhase) {
        int status = 0;
        for (int tries = 0; tries < TRIES && (status & Status.NOT_FOUND) == 0; tries++) {
            startPhase.ifPresent(drive::awaitPhase);
            guest.write(Register.TRACK, id.track());
            guest.write(Register.SECTOR, id.sector());
            Transfer transfer = guest.receive();
            status = drive.complete(Opcodes.READ_SECTOR, transfer);
            byte[] data = transfer.received();
            if ((status & (Status.NOT_FOUND | Status.CRC_ERROR | Status.LOST_DATA)) == 0 && data.length > 0) {
                return Optional.of(data);
            }
        }
        return Optional.empty();
    }
}

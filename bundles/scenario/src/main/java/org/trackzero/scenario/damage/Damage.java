package org.trackzero.scenario.damage;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.cable.PulseReader;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.cable.Rotation;
import org.trackzero.api.cable.Signal;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.FluxSpan;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;
import org.trackzero.api.part.BadInputException;
import org.trackzero.codec.Sector;
import org.trackzero.codec.TrackDecoder;
import org.trackzero.machine.Machine;
import org.trackzero.scenario.guest.Guest;
import org.trackzero.scenario.guest.Timeline;
import org.trackzero.scenario.guest.wd.WdGuest;

/** Corrupts sectors, and repairs those that were to fail only a given number of reads. */
public final class Damage {
    /** For as long as the disk lasts. */
    public static final int PERMANENT = 0;

    /** A sector of the disk in a slot. */
    public record SectorAddress(int slot, int cylinder, int side, int sector) {}

    /** A flaw that will heal, with the flux that it covers. */
    private static final class DamagedSector {
        private final SectorAddress address;
        private final FluxSpan covered;
        private final @Nullable Disk disk;
        private int readsLeft;

        DamagedSector(SectorAddress address, FluxSpan covered, @Nullable Disk disk, int readsLeft) {
            this.address = address;
            this.covered = covered;
            this.disk = disk;
            this.readsLeft = readsLeft;
        }
    }

    private final Machine machine;
    private final Timeline timeline;
    private final WdGuest chip;
    private final List<DamagedSector> damagedSectors = new ArrayList<>();
    private boolean listening;

    public Damage(Guest guest, WdGuest chip) {
        machine = guest.machine();
        timeline = guest.timeline();
        this.chip = chip;
    }

    /** Corrupts each sector with that number on the track, for the given number of failed reads. */
    public void applyDamage(SectorAddress address, SectorDefect defect, int reads) {
        Disk disk = machine.disks()
                .disk(address.slot)
                .orElseThrow(() -> new BadInputException("there is no disk in drive " + address.slot));
        if (machine.disks().writesBack(address.slot)) {
            throw new BadInputException("the damage would be saved to the image file in drive " + address.slot
                    + "; insert it with 'scratch'");
        }
        if (reads != PERMANENT) {
            chip.requireFor("counting reads");
        }
        List<Sector> sectors = TrackDecoder.sectors(disk.track(address.cylinder, address.side)).stream()
                .filter(sector -> sector.id().sector() == address.sector
                        && (defect == SectorDefect.MISSING || sector.mark() != 0))
                .toList();
        if (sectors.isEmpty()) {
            throw new BadInputException("the disk in drive " + address.slot + " has no sector " + address.sector
                    + " on track " + address.cylinder + " side " + address.side);
        }
        for (Sector sector : sectors) {
            Track track = disk.track(address.cylinder, address.side);
            Span arc = defect.over(sector, track);
            if (reads != PERMANENT) {
                watch(new DamagedSector(address, fluxUnder(arc, track), disk, reads));
            }
            record(address, disk, arc);
        }
    }

    private static FluxSpan fluxUnder(Span arc, Track track) {
        PulseReader pulses = new PulseReader();
        IntStream.Builder angles = IntStream.builder();
        for (pulses.seek(new Signal(track, Rotation.RPM_300, 0, 0), arc.start());
                pulses.instant() < arc.end();
                pulses.next()) {
            if (pulses.isPulse()) {
                angles.add((int) pulses.instant());
            }
        }
        return FluxSpan.of(
                arc.start(),
                arc.end(),
                angles.build()
                        .sorted()
                        .distinct()
                        .filter(angle -> angle >= arc.start())
                        .toArray());
    }

    private void record(SectorAddress address, Disk disk, Span arc) {
        machine.ribbon()
                .slot(address.slot)
                .alter(
                        () -> disk.write(
                                address.cylinder,
                                address.side,
                                disk.track(address.cylinder, address.side).with(arc)),
                        timeline.now());
    }

    private void watch(DamagedSector damaged) {
        damagedSectors.add(damaged);
        if (!listening) {
            listening = true;
            machine.controller().line(Controller.Output.BUSY).listen((busy, at) -> {
                if (!busy && !damagedSectors.isEmpty()) {
                    commandEnded();
                }
            });
        }
    }

    /** A read counts if it fails at the sector. A write of the sector repairs it. */
    private void commandEnded() {
        Ribbon ribbon = machine.ribbon();
        damagedSectors.removeIf(damaged -> {
            SectorAddress address = damaged.address;
            Disk disk = ribbon.slot(address.slot).disk();
            if (disk == null || !disk.equals(damaged.disk)) {
                return true;
            }
            if (ribbon.selected() != address.slot
                    || !ribbon.signal().track().equals(disk.track(address.cylinder, address.side))) {
                return false;
            }
            if (chip.hasJustWritten(address.sector)) {
                return true;
            }
            if (!chip.hasJustFailedToRead(address.sector) || --damaged.readsLeft > 0) {
                return false;
            }
            timeline.afterNanos(0, () -> record(address, disk, damaged.covered));
            return true;
        });
    }

    public void save(DataOutput out) throws IOException {
        out.writeInt(damagedSectors.size());
        for (DamagedSector damaged : damagedSectors) {
            SectorAddress address = damaged.address;
            FluxSpan flux = damaged.covered;
            for (int number : new int[] {
                address.slot,
                address.cylinder,
                address.side,
                address.sector,
                damaged.readsLeft,
                flux.start(),
                flux.end()
            }) {
                out.writeInt(number);
            }
            out.writeShort(flux.count());
            for (int i = 0; i < flux.count(); i++) {
                out.writeInt(flux.reversalAt(i));
            }
        }
    }

    /** Call it once the machine has been restored. */
    public void load(DataInput in, boolean wasSaved) throws IOException {
        damagedSectors.clear();
        for (int left = wasSaved ? in.readInt() : 0; left > 0; left--) {
            SectorAddress address =
                    new SectorAddress(in.readInt() & 3, in.readInt() & 0xFF, in.readInt() & 1, in.readInt());
            int reads = in.readInt();
            int start = in.readInt();
            int end = in.readInt();
            int[] angles = new int[in.readUnsignedShort()];
            for (int i = 0; i < angles.length; i++) {
                angles[i] = in.readInt();
            }
            watch(new DamagedSector(
                    address,
                    FluxSpan.of(start, end, angles),
                    machine.ribbon().slot(address.slot).disk(),
                    reads));
        }
    }
}

package org.trackzero.scenario.guest.wd;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.disk.Disk;
import org.trackzero.codec.Sector;
import org.trackzero.codec.TrackDecoder;
import org.trackzero.scenario.guest.ScanResult;

/** Reads every sector that a drive can reach. It assumes no layout, so it visits every head position. */
public final class DiskScanner {
    private DiskScanner() {}

    /**
     * Leaves the drive selected, with its head on track 0.
     *
     * @param eventListener receives the drive's hardware events at the last head position, and the scan's start
     *     in nanoseconds. The events are the only evidence of unreachable tracks, which cause no chip error
     */
    public static ScanResult scan(WdGuest guest, int slot, ObjLongConsumer<List<String>> eventListener) {
        long startedAt = guest.timeline().now();
        guest.requireFor("'scan'");
        DriveControl drive = DriveControl.start(guest, slot, guest.getDefaultDensity());
        TrackReader reader = new TrackReader(drive);
        List<TrackContents> tracks = new ArrayList<>();
        int reach = drive.reach();
        for (int position = 0; position < reach; position++) {
            drive.stepInTo(position);
            drive.timeRevolution();
            int sides = drive.sides();
            for (int side = 0; side < sides; side++) {
                tracks.add(reader.read(side));
            }
        }
        drive.use(0, reader.estimateDensity());
        eventListener.accept(listEvents(drive, slot, reach), startedAt);
        if (tracks.stream().allMatch(track -> track.good() + track.bad() == 0)) {
            diagnoseFirstTrack(drive, slot);
        }
        drive.restore();
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        tracks.forEach(track -> data.writeBytes(track.data()));
        return new ScanResult(
                tracks.stream().mapToInt(TrackContents::good).sum(),
                tracks.stream().mapToInt(TrackContents::bad).sum(),
                data.toByteArray());
    }

    private static List<String> listEvents(DriveControl drive, int slot, int reach) {
        Ribbon ribbon = drive.guest().machine().ribbon();
        Disk disk = ribbon.slot(slot).disk();
        if (disk == null) {
            return List.of();
        }
        List<String> events = new ArrayList<>(ribbon.causes(drive.now(), true));
        if (hasSectors(disk, reach, 0)) {
            events.add("drive " + slot + " cannot step beyond cylinder " + (reach - 1) + ", and the disk has "
                    + disk.cylinders() + " cylinders");
        }
        if (!drive.hasUpperHead() && hasSectors(disk, 0, 1)) {
            events.add("drive " + slot + " is single-sided, so side 1 of the disk was not read");
        }
        return List.copyOf(events);
    }

    private static boolean hasSectors(Disk disk, int firstCylinder, int side) {
        return IntStream.range(firstCylinder, disk.cylinders())
                .anyMatch(cylinder ->
                        !TrackDecoder.sectors(disk.peek(cylinder, side)).isEmpty());
    }

    /**
     * Lets a search for an ID on track 0 run to its end. The scan aborts its other searches after one revolution,
     * which is too early for the chip to report why they failed.
     */
    private static void diagnoseFirstTrack(DriveControl drive, int slot) {
        WdGuest guest = drive.guest();
        Disk disk = guest.machine().ribbon().slot(slot).disk();
        List<Sector> sectors = disk == null ? List.of() : TrackDecoder.sectors(disk.peek(0, 0));
        drive.use(
                0,
                sectors.stream()
                        .map(Sector::encoding)
                        .filter(guest::supports)
                        .findFirst()
                        .orElse(guest.getDefaultDensity()));
        drive.restore();
        drive.complete(Opcodes.READ_ADDRESS, guest.receive());
    }
}

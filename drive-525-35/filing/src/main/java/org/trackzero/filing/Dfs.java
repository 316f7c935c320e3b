package org.trackzero.filing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.part.BadInputException;

/** Acorn's DFS. Each side is a volume by itself, and Opus's double density has up to eight on each. */
final class Dfs implements Catalogue {
    private static final Pattern DRIVE = Pattern.compile(":([0-3])([A-Ha-h]?)(?:\\.(.*))?", Pattern.DOTALL);

    /** Opus's table: the sectors on the side, those on a track, and then the first track of each volume. */
    static final int OPUS_TABLE = 16;

    static final int OPUS_VOLUMES = 8;

    private final Map<String, DfsVolume> volumes = new LinkedHashMap<>();

    private final List<Inventory.Fault> faults = new ArrayList<>();

    Dfs(Sectors sectors) {
        for (int side = 0; side < 2; side++) {
            // The second side is often unformatted, or holds data with no catalogue.
            if (side == 0 || hasCatalogue(sectors, side)) {
                addSide(sectors, side);
            }
        }
        if (volumes.isEmpty()) {
            throw new BadInputException(faults.getFirst().message());
        }
    }

    private static int countTrackSectors(Sectors sectors, int side) {
        return sectors.lastNumber(side) < DfsVolume.ON_FM_TRACK + 1 ? DfsVolume.ON_FM_TRACK : 18;
    }

    private static int readSectorCount(Sectors sectors, int side) {
        ImageBytes numbers = sectors.peek(0, side, 1);
        return (numbers.at(6) & (countTrackSectors(sectors, side) == DfsVolume.ON_FM_TRACK ? 3 : 7)) << 8
                | numbers.at(7);
    }

    /** Returns whether a side's catalogue sector has valid options, and counts the sectors of 35 to 86 whole tracks. */
    static boolean hasSideSize(Sectors sectors, int side) {
        int trackSectors = countTrackSectors(sectors, side);
        int count = readSectorCount(sectors, side);
        return (sectors.peek(0, side, 1).at(6) & 0xC8) == 0
                && count % trackSectors == 0
                && count >= 35 * trackSectors
                && count <= 86 * trackSectors;
    }

    /** Returns whether a side has a catalogue, even a damaged one. With an unusual size, its names must be printable. */
    static boolean hasCatalogue(Sectors sectors, int side) {
        ImageBytes names = sectors.peek(0, side, 0);
        ImageBytes numbers = sectors.peek(0, side, 1);
        if (!sectors.begins(side, 0, DfsVolume.SECTOR) && !sectors.begins(side, 1, DfsVolume.SECTOR)) {
            return false;
        }
        return hasSideSize(sectors, side)
                || numbers.size() == 0
                || (numbers.at(5) % 8 == 0
                        && readSectorCount(sectors, side) >= 2
                        && (numbers.at(6) & 0xC0) == 0
                        && (numbers.at(5) > 0 || side == 0)
                        && IntStream.rangeClosed(1, numbers.at(5) / 8)
                                .allMatch(entry -> (names.at(entry * 8) & 0x7F) >= ' '));
    }

    private void addSide(Sectors sectors, int side) {
        int onTrack = countTrackSectors(sectors, side);
        Blocks blocks = new Blocks(sectors, DfsVolume.SECTOR, onTrack, 0, track -> track * 2 + side);
        int reach = sectors.cylinders() * onTrack;
        ImageBytes table = sectors.peek(0, side, OPUS_TABLE);
        int count = table.at(1) << 8 | table.at(2);
        // Where the first catalogue covers the whole side, the sector of Opus's table is file data.
        boolean isOpus = table.at(3) == onTrack
                && count % onTrack == 0
                && count >= 35 * onTrack
                && table.at(8) == 1
                && readSectorCount(sectors, side) < Math.min(count, Math.max(reach, 40 * onTrack));
        for (int volume = 0; volume < (isOpus ? OPUS_VOLUMES : 1); volume++) {
            int start = isOpus ? table.at(8 + 2 * volume) * onTrack : 0;
            String prefix = prefix(side, (char) ('A' + volume));
            try {
                if (start > 0 || !isOpus) {
                    volumes.put(prefix, new DfsVolume(prefix, blocks, 2 * volume, start, reach - start));
                }
            } catch (BadInputException e) {
                String drive = prefix.isEmpty() ? ":0" : prefix.replace(".", "");
                faults.add(new Inventory.Fault(List.of(drive.substring(1)), "drive " + drive + ": " + e.getMessage()));
            }
        }
    }

    private static String prefix(int side, char volume) {
        return side == 0 && volume == 'A' ? "" : ":" + 2 * side + (volume == 'A' ? "" : volume) + ".";
    }

    /** Drives 1 and 3 are the sides of a second disk, so they mean the same here. */
    static String prefixOf(String path) {
        Matcher drive = DRIVE.matcher(path);
        return drive.matches()
                ? prefix(
                        Integer.parseInt(drive.group(1)) / 2, (drive.group(2).toUpperCase(Locale.ROOT) + "A").charAt(0))
                : "";
    }

    private DfsVolume volumeOf(String path) {
        DfsVolume volume = volumes.get(prefixOf(path));
        if (volume == null) {
            throw new BadInputException("the disk has no " + (faults.isEmpty() ? "" : "readable ") + "catalogue for "
                    + (prefixOf(path).isEmpty() ? ":0" : prefixOf(path).replace(".", "")));
        }
        return volume;
    }

    @Override
    public String name() {
        return "dfs";
    }

    @Override
    public List<Volume> volumes() {
        return volumes.values().stream().map(DfsVolume::summary).toList();
    }

    @Override
    public Inventory scan() {
        return new Inventory(volumes.values().stream().flatMap(DfsVolume::items).toList(), faults);
    }

    @Override
    public void requireConsistent() {
        volumes.values().forEach(DfsVolume::requireConsistent);
    }

    @Override
    public void replace(String path, byte[] bytes, Attributes attributes) {
        remove(path);
        volumeOf(path).insert(path.substring(prefixOf(path).length()), bytes, attributes);
    }

    @Override
    public String fullPath(String typed) {
        Matcher drive = DRIVE.matcher(typed);
        String name = drive.matches() ? Objects.requireNonNullElse(drive.group(3), "") : typed;
        return prefixOf(typed) + (name.indexOf('.', 1) == 1 ? name : "$." + name);
    }

    @Override
    public void add(String path, byte[] bytes, Attributes attributes) {
        volumeOf(path).add(path.substring(prefixOf(path).length()), bytes, attributes);
    }

    @Override
    public void remove(String path) {
        volumeOf(path).remove(path.substring(prefixOf(path).length()));
    }

    @Override
    public void setBootOption(String path, int option) {
        volumeOf(path).setBootOption(option);
    }

    @Override
    public void addDirectory(String path, Attributes attributes) {
        throw new BadInputException("cannot create the directory " + path + ": DFS has no subdirectories");
    }

    @Override
    public void setTitle(String path, String title) {
        volumeOf(path).setTitle(title);
    }
}

package org.trackzero.filing;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Geometry;

/** Newly formatted disks, with the empty filing system that their layout is named after. Any thread may use it. */
public final class EmptyDisks {
    private static final int SECTOR = 256;

    /** An Opus volume counts its sectors in ten bits. */
    private static final int MAX_OPUS_TRACKS = 56;

    private EmptyDisks() {}

    /** The disk's data by cylinder, side and sector; empty if the layout's filing system is not known here. */
    public static Optional<byte[]> withFilingSystem(DiskLayout layout) {
        Geometry geometry = layout.geometry();
        byte[] bytes = new byte[geometry.size()];
        Arrays.fill(bytes, (byte) layout.fill());
        ByteBuffer data = ByteBuffer.wrap(bytes);
        String family = layout.name().replaceFirst("-.*", "");
        if (family.equals("adfs") && geometry.sectorSize() != SECTOR) {
            return Optional.empty();
        }
        switch (family) {
            case "dfs", "watford" -> dfs(geometry, data, family.equals("watford"));
            case "opus" -> opus(geometry, data);
            case "adfs" ->
                data.put(AdfsMap.empty(geometry.size() / SECTOR, Adfs.FIRST_FREE))
                        .put(AdfsDirectory.empty("$", Adfs.ROOT));
            case "st", "pc", "msx" -> fat(geometry, data, family);
            case "trdos" -> trDos(geometry, data.order(ByteOrder.LITTLE_ENDIAN));
            case "flex" -> flex(geometry, data);
            case "coco", "mgt", "kaypro", "cpc" -> {
                // Their formatters' filler is an empty directory.
            }
            default -> {
                return Optional.empty();
            }
        }
        return Optional.of(bytes);
    }

    private static void fill(ByteBuffer data, int from, int count, byte value) {
        IntStream.range(from, from + count).forEach(at -> data.put(at, value));
    }

    /** Each side has its own catalogue, and Watford's a second one after it. */
    private static void dfs(Geometry geometry, ByteBuffer data, boolean watford) {
        char sectors = (char) (geometry.cylinders() * geometry.sectors());
        for (int side = 0; side < geometry.sides(); side++) {
            int start = geometry.offset(0, side, 0);
            data.put(start, new byte[(watford ? 2 : 1) * DfsVolume.PAIR]).putChar(start + 0x106, sectors);
            if (watford) {
                fill(data, start + 0x200, 8, DfsVolume.WATFORD_MARK);
                data.putChar(start + 0x306, sectors);
            }
        }
    }

    /** The first track has eight catalogues and a table of volumes. As few volumes as can be share the rest. */
    private static void opus(Geometry geometry, ByteBuffer data) {
        for (int side = 0; side < geometry.sides(); side++) {
            int start = geometry.offset(0, side, 0);
            int table = start + Dfs.OPUS_TABLE * SECTOR;
            data.put(start, new byte[geometry.trackSize()]);
            data.put(table, (byte) 0x20)
                    .putChar(table + 1, (char) (geometry.cylinders() * geometry.sectors()))
                    .put(table + 3, (byte) geometry.sectors());
            for (int volume = 0, track = 1; track < geometry.cylinders(); volume++, track += MAX_OPUS_TRACKS) {
                int tracks = Math.min(MAX_OPUS_TRACKS, geometry.cylinders() - track);
                data.put(table + 8 + 2 * volume, (byte) track)
                        .putChar(start + volume * DfsVolume.PAIR + 0x106, (char) (tracks * geometry.sectors()));
            }
        }
    }

    /** A boot sector, two tables and the root directory. */
    private static void fat(Geometry geometry, ByteBuffer data, String machine) {
        FatVolume.Parameters standard =
                FatVolume.Parameters.createDefault(geometry.cylinders(), geometry.sides(), geometry.sectors());
        // TOS needs clusters of two sectors.
        FatVolume.Parameters fat = !machine.equals("st")
                ? standard
                : new FatVolume.Parameters(
                        2,
                        1,
                        2,
                        standard.rootEntries(),
                        standard.total(),
                        standard.media(),
                        geometry.sectors() > 11 ? 5 : 3,
                        standard.onTrack(),
                        standard.sides());
        data.put(0, new byte[fat.dataStart() * FatVolume.SECTOR]);
        fat.writeTo(data);
        for (int table = 0; table < fat.tables(); table++) {
            data.put((1 + table * fat.table()) * FatVolume.SECTOR, new byte[] {(byte) fat.media(), -1, -1});
        }
        if (machine.equals("pc")) {
            // A jump to an INT 18h, which tells the BIOS that the disk does not boot.
            data.putInt(0, 0xEB3C9000).putChar(0x3E, (char) 0xCD18).putChar(510, (char) 0x55AA);
        } else if (machine.equals("msx")) {
            // The ROM calls byte 30, and a return from there starts Disk BASIC.
            data.putInt(0, 0xEBFE9000).put(0x1E, (byte) 0xC9);
        }
    }

    /** The ninth sector gives the first free sector, the type of disk, how much is free, and a label of spaces. */
    private static void trDos(Geometry geometry, ByteBuffer data) {
        int type = 0x16 + (geometry.cylinders() == 40 ? 1 : 0) + (geometry.sides() == 1 ? 2 : 0);
        data.put(0x8E2, (byte) 1)
                .put(0x8E3, (byte) type)
                .putChar(0x8E5, (char) (geometry.size() / SECTOR - geometry.sectors()))
                .put(0x8E7, (byte) geometry.sectors());
        fill(data, 0x8EA, 9, (byte) ' ');
        fill(data, 0x8F5, 8, (byte) ' ');
    }

    /**
     * Each sector begins with the next one's address. The directory is the first track from sector 5, and the rest is
     * free.
     */
    private static void flex(Geometry geometry, ByteBuffer data) {
        int onTrack = geometry.sides() * geometry.sectors();
        int total = geometry.size() / SECTOR;
        for (int next = 5; next < total; next++) {
            if (next != onTrack) {
                data.put((next - 1) * SECTOR, (byte) (next / onTrack))
                        .put((next - 1) * SECTOR + 1, (byte) (next % onTrack + 1));
            }
        }
        char last = (char) ((geometry.cylinders() - 1) << 8 | onTrack);
        data.position(0x21D).putChar((char) 0x0101).putChar(last).putChar((char) (total - onTrack));
        data.put(new byte[] {1, 1, 80}).putChar(last);
    }
}

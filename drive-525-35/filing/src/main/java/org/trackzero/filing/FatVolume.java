package org.trackzero.filing;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.part.BadInputException;

/** The areas of a FAT12 disk, and the chains of clusters in its table. */
final class FatVolume {
    static final int SECTOR = 512;
    static final int ENTRY_SIZE = 32;

    /** The value of a first cluster that denotes the root directory. */
    static final int ROOT = 0;

    private static final int FIRST_CLUSTER = 2;
    private static final int MAX_CLUSTERS = 4_084;
    private static final int FIRST_END = 0xFF8;
    private static final int END = 0xFFF;

    /** The fields of a boot sector, in sectors except for the number of root entries. */
    record Parameters(
            int cluster,
            int reserved,
            int tables,
            int rootEntries,
            int total,
            int media,
            int table,
            int onTrack,
            int sides) {
        static Parameters of(byte[] boot) {
            return new Parameters(
                    Fields.number(boot, 13, 1),
                    Fields.number(boot, 14, 2),
                    Fields.number(boot, 16, 1),
                    Fields.number(boot, 17, 2),
                    Fields.number(boot, 19, 2) == 0 ? Fields.number(boot, 32, 4) : Fields.number(boot, 19, 2),
                    Fields.number(boot, 21, 1),
                    Fields.number(boot, 22, 2),
                    Fields.number(boot, 24, 2),
                    Fields.number(boot, 26, 2));
        }

        /** Those that DOS and MSX-DOS give a disk, and that they assume if its boot sector has none. */
        static Parameters createDefault(int cylinders, int sides, int onTrack) {
            int total = cylinders * sides * onTrack;
            if (onTrack > 11) {
                return new Parameters(
                        1, 1, 2, 224, total, onTrack == 15 ? 0xF9 : 0xF0, onTrack == 15 ? 7 : 9, onTrack, sides);
            }
            boolean smallest = cylinders == 40 && sides == 1;
            int media = (cylinders == 40 ? 0xFC : 0xF8) + (onTrack == 8 ? 2 : 0) + sides - 1;
            int table = (cylinders * sides > 80 ? 3 : 2) - (onTrack == 8 ? 1 : 0);
            return new Parameters(smallest ? 1 : 2, 1, 2, smallest ? 64 : 112, total, media, table, onTrack, sides);
        }

        void writeTo(ByteBuffer boot) {
            ByteBuffer fields = boot.duplicate().order(ByteOrder.LITTLE_ENDIAN).position(11);
            fields.putChar((char) SECTOR)
                    .put((byte) cluster)
                    .putChar((char) reserved)
                    .put((byte) tables);
            fields.putChar((char) rootEntries)
                    .putChar((char) total)
                    .put((byte) media)
                    .putChar((char) table);
            fields.putChar((char) onTrack).putChar((char) sides);
        }

        int rootStart() {
            return reserved + tables * table;
        }

        int dataStart() {
            return rootStart() + (rootEntries * ENTRY_SIZE + SECTOR - 1) / SECTOR;
        }

        boolean possible() {
            return Integer.bitCount(cluster) == 1
                    && reserved >= 1
                    && tables >= 1
                    && tables <= 2
                    && table >= 1
                    && rootEntries >= 1
                    && dataStart() < total;
        }
    }

    private final Parameters parameters;
    private final Blocks blocks;
    private final byte[] table;

    /** One more than the last cluster's number. */
    private final int limit;

    FatVolume(Sectors sectors) {
        // Reports a boot sector that cannot be read.
        sectors.read(0, 0, 1, SECTOR, SECTOR);
        parameters = findParameters(sectors).orElseThrow(() -> Catalogue.damaged("invalid boot sector"));
        boolean usesStatedGeometry = usesStatedGeometry(sectors);
        int onTrack = usesStatedGeometry ? parameters.onTrack : sectors.lastNumber(0);
        int sides = usesStatedGeometry ? parameters.sides : countSides(sectors);
        blocks = new Blocks(sectors, SECTOR, onTrack, 1, track -> track / sides * 2 + track % sides);
        int clusters = (parameters.total - parameters.dataStart()) / parameters.cluster;
        if (clusters > MAX_CLUSTERS || parameters.dataStart() > sectors.cylinders() * sides * onTrack) {

            throw Catalogue.damaged(
                    "the boot sector gives " + parameters.total + " sectors, with " + parameters.dataStart()
                            + " before the first cluster, but the disk has " + sectors.cylinders() * sides * onTrack);
        }
        // A formatter may count tracks that it has not made, or leave the table a little short.
        int held = (sectors.cylinders() * sides * onTrack - parameters.dataStart()) / parameters.cluster;
        limit = Math.min(FIRST_CLUSTER + Math.min(clusters, held), parameters.table * SECTOR * 2 / 3);
        table = blocks.read(parameters.reserved, blocks.needed((limit * 3L + 1) / 2) * SECTOR);
    }

    /** Returns the boot sector's parameters, or else those that the media byte implies; empty if the disk is not FAT. */
    static Optional<Parameters> findParameters(Sectors sectors) {
        byte[] boot = sectors.peek(0, 0, 1).toArray();
        if (boot.length == SECTOR
                && Fields.number(boot, 11, 2) == SECTOR
                && Parameters.of(boot).possible()) {
            return Optional.of(Parameters.of(boot));
        }
        ImageBytes table = sectors.peek(0, 0, 2);
        int media = table.at(0);
        return media < 0xF8 || !table.has(1, "\377\377") || table.has(0, "\377".repeat(SECTOR))
                ? Optional.empty()
                : Optional.of(Parameters.createDefault(media < 0xFC ? 80 : 40, 1 + media % 2, media % 4 < 2 ? 9 : 8));
    }

    /**
     * TOS and DOS address sectors by the boot sector's geometry, which may cover only part of the disk. MSX-DOS omits it,
     * and tools that format image files often write a hard disk's, so then the disk's own geometry applies.
     */
    private boolean usesStatedGeometry(Sectors sectors) {
        if (parameters.sides < 1
                || parameters.sides > 2
                || parameters.onTrack < 1
                || parameters.onTrack > sectors.lastNumber(0)) {
            return false;
        }
        // A formatter may count a few cylinders that it has not made.
        int cylinders = sectors.cylinders() + 6;
        return (parameters.sides <= sectors.sides()
                        && parameters.total <= cylinders * parameters.sides * parameters.onTrack)
                || parameters.total > sectors.cylinders() * sectors.sides() * sectors.lastNumber(0);
    }

    private static int countSides(Sectors sectors) {
        return sectors.lastNumber(1) < 0 ? 1 : 2;
    }

    int clusterSize() {
        return parameters.cluster * SECTOR;
    }

    private int link(int cluster) {
        return Fields.number(table, cluster * 3 / 2, 2) >> (cluster % 2 * 4) & END;
    }

    private void setLink(int cluster, int next) {
        int shift = cluster % 2 * 4;
        Fields.putNumber(
                table,
                cluster * 3 / 2,
                2,
                (Fields.number(table, cluster * 3 / 2, 2) & ~(END << shift)) | next << shift);
    }

    private void storeTables() {
        for (int copy = 0; copy < parameters.tables; copy++) {
            blocks.write(parameters.reserved + copy * parameters.table, table);
        }
    }

    private IntStream freeClusters() {
        return IntStream.range(FIRST_CLUSTER, limit).filter(cluster -> link(cluster) == 0);
    }

    int free() {
        return (int) freeClusters().count() * clusterSize();
    }

    /** The clusters from a first one on; none if that is 0. */
    List<Integer> chain(int first, String path) {
        List<Integer> chain = new ArrayList<>();
        for (int cluster = first; first != 0 && cluster < FIRST_END; cluster = link(cluster)) {
            if (cluster < FIRST_CLUSTER || cluster >= limit || chain.size() == limit) {
                throw chain.size() == limit
                        ? Catalogue.damaged("the cluster chain of " + path + " has a loop at cluster " + cluster)
                        : createChainError(path, cluster);
            }
            chain.add(cluster);
        }
        return chain;
    }

    BadInputException createChainError(String path, int cluster) {
        return Catalogue.damaged("invalid cluster chain of " + path + " at cluster " + cluster + ", expected "
                + FIRST_CLUSTER + " to " + (limit - 1));
    }

    /** Returns whether the FAT starts with a media byte and two bytes of 0xFF, as a formatter writes it. */
    boolean hasTableMarker() {
        return table.length > 2 && table[1] == -1 && table[2] == -1;
    }

    /** Returns whether a directory entry can give {@code cluster} as its first. An empty file gives 0. */
    boolean isValidStart(int cluster) {
        return cluster == 0 || (cluster >= FIRST_CLUSTER && cluster < limit);
    }

    private int sectorOf(int cluster) {
        return parameters.dataStart() + (cluster - FIRST_CLUSTER) * parameters.cluster;
    }

    byte[] read(List<Integer> chain, long length) {
        if ((long) chain.size() * clusterSize() < length) {
            throw Catalogue.damaged(
                    "the cluster chain has " + chain.size() * clusterSize() + " bytes, and the entry gives " + length);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        chain.forEach(cluster ->
                out.writeBytes(blocks.read(sectorOf(cluster), (int) Math.min(clusterSize(), length - out.size()))));
        return out.toByteArray();
    }

    byte[] readDirectory(int first, String path) {
        List<Integer> chain = chain(first, path);
        return first == ROOT
                ? blocks.read(parameters.rootStart(), parameters.rootEntries * ENTRY_SIZE)
                : read(chain, (long) chain.size() * clusterSize());
    }

    /** Stores a directory, which grows if it needs to and is not the root. */
    void writeDirectory(int first, byte[] bytes, String path) {
        if (first == ROOT && bytes.length > parameters.rootEntries * ENTRY_SIZE) {
            throw new BadInputException("the root directory is full: it holds " + parameters.rootEntries + " entries");
        }
        if (first == ROOT) {
            blocks.write(parameters.rootStart(), bytes);
        } else {
            write(
                    chain(first, path),
                    Arrays.copyOf(bytes, (bytes.length + clusterSize() - 1) / clusterSize() * clusterSize()),
                    path);
        }
    }

    /** Stores bytes in some clusters and as many more as they need, and gives the first, or 0. */
    int write(List<Integer> old, byte[] bytes, String path) {
        int needed = (bytes.length + clusterSize() - 1) / clusterSize();
        int[] chain = IntStream.concat(old.stream().mapToInt(Integer::intValue), freeClusters())
                .limit(needed)
                .toArray();
        if (chain.length < needed) {
            throw Catalogue.full(path, (long) (needed - old.size()) * clusterSize(), free(), free());
        }
        for (int i = 0; i < needed; i++) {
            setLink(chain[i], i + 1 < needed ? chain[i + 1] : END);
            blocks.write(
                    sectorOf(chain[i]),
                    Arrays.copyOfRange(bytes, i * clusterSize(), Math.min(bytes.length, (i + 1) * clusterSize())));
        }
        storeTables();
        return needed == 0 ? 0 : chain[0];
    }

    void release(List<Integer> chain) {
        chain.forEach(cluster -> setLink(cluster, 0));
        storeTables();
    }
}

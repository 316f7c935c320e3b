package org.trackzero.filing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.part.BadInputException;

/**
 * One DFS catalogue: a sector of names and a sector of numbers, for 31 contiguous files. Watford's has a second such
 * pair after it.
 */
final class DfsVolume {
    static final int SECTOR = 256;
    static final int ON_FM_TRACK = 10;
    static final int PAIR = 2 * SECTOR;

    /** The second catalogue has these where the first has its title. */
    static final byte WATFORD_MARK = (byte) 0xAA;

    private static final int MAX_ENTRIES_IN_PAIR = 31;
    private static final int ENTRY_SIZE = 8;
    private static final int NAME_LENGTH = 7;
    private static final int CYCLE = 0x104;
    private static final int ENTRY_BYTES = 0x105;
    private static final int OPTIONS = 0x106;
    private static final int COUNT_LOW = 0x107;

    /** Addresses have 18 bits. With both top ones set, they are in the BBC's own memory. */
    private static final int HOST = 0x30000;

    /** Starts have 10 bits, and lengths 18. On a larger volume, Watford adds one to each in the top bits of the name. */
    private static final int MAX_SECTORS = 0x3FF;

    /** An entry's eight bytes in each of the two sectors. */
    private final class Entry {
        private final byte[] bytes;

        Entry(byte[] bytes) {
            this.bytes = bytes;
        }

        String name() {
            return (char) (bytes[NAME_LENGTH] & 0x7F) + "." + Fields.text(bytes, 0, NAME_LENGTH);
        }

        /** The low bytes at an offset, and above them two bits of the byte that four fields share. */
        private int field(int at, int length, int shift) {
            return Fields.number(bytes, at, length) | (bytes[14] >> shift & 3) << (8 * length);
        }

        private int address(int at, int shift) {
            int address = field(at, 2, shift);
            return address >= HOST ? address | 0xFFFF0000 : address;
        }

        int length() {
            return field(12, 2, 4) + (size > MAX_SECTORS && bytes[5] < 0 ? 1 << 18 : 0);
        }

        int start() {
            return field(15, 1, 0) + (size > MAX_SECTORS && bytes[6] < 0 ? 1 << 10 : 0);
        }

        int end() {
            return start() + blocks.needed(length());
        }

        Inventory.Entry item() {
            Attributes attributes = new Attributes(address(8, 2), address(10, 6), Attributes.PLAIN.access())
                    .withLock(bytes[NAME_LENGTH] < 0);
            List<String> steps =
                    prefix.isEmpty() ? List.of(name()) : List.of(prefix.substring(1, prefix.length() - 1), name());
            return new Inventory.Entry(new StoredFile(prefix + name(), steps, false, length(), attributes), this::read);
        }

        private byte[] read() {
            requireInBounds();
            return blocks.read(origin + start(), length());
        }

        void requireInBounds() {
            if (length() > 0 && end() > Math.max(reach, size)) {
                throw Catalogue.damaged(prefix + name() + " ends at sector " + end()
                        + ", beyond the end of the disk at " + Math.max(reach, size));
            }
        }
    }

    private final String prefix;
    private final Blocks blocks;
    private final int catalogueBlock;
    private final int origin;
    private final int size;
    private final int reach;
    private final byte[] catalogue;
    private final List<Entry> entries = new ArrayList<>();

    /**
     * Reads a catalogue.
     *
     * @param catalogueBlock the catalogue's first block
     * @param origin the block from which the files' starts are counted
     * @param reach how many blocks the disk has from there
     */
    DfsVolume(String prefix, Blocks blocks, int catalogueBlock, int origin, int reach) {
        this.prefix = prefix;
        this.blocks = blocks;
        this.catalogueBlock = catalogueBlock;
        this.origin = origin;
        this.reach = reach;
        byte[] first = blocks.read(catalogueBlock, PAIR);
        if (count(first, 0) < 2) {
            throw Catalogue.damaged("invalid sector count " + count(first, 0) + ", expected at least 2");
        }
        catalogue = origin == 0 && hasWatfordMark(first) ? blocks.read(catalogueBlock, 2 * PAIR) : first;
        size = Math.max(count(catalogue, 0), count(catalogue, catalogue.length - PAIR));
        for (int pair = 0; pair < catalogue.length; pair += PAIR) {
            if (catalogue[pair + ENTRY_BYTES] % ENTRY_SIZE != 0) {
                throw Catalogue.damaged("invalid file count byte " + (catalogue[pair + ENTRY_BYTES] & 0xFF)
                        + " in sector " + (pair == 0 ? 1 : 3) + ", expected a multiple of 8");
            }
            for (int at = pair + ENTRY_SIZE; at <= pair + (catalogue[pair + ENTRY_BYTES] & 0xFF); at += ENTRY_SIZE) {
                byte[] bytes = Arrays.copyOfRange(catalogue, at, at + 2 * ENTRY_SIZE);
                System.arraycopy(catalogue, at + SECTOR, bytes, ENTRY_SIZE, ENTRY_SIZE);
                entries.add(new Entry(bytes));
            }
        }
    }

    /** The sectors that a pair counts. Watford's DDFS may leave too few in the first, once it has moved a file to the second. */
    private int count(byte[] bytes, int pair) {
        return (bytes[pair + OPTIONS] & (blocks.onTrack() == ON_FM_TRACK ? 3 : 7)) << 8
                | (bytes[pair + COUNT_LOW] & 0xFF);
    }

    /** A file that starts right after the first catalogue may begin with the same bytes. */
    private boolean hasWatfordMark(byte[] first) {
        for (int at = SECTOR + ENTRY_SIZE; at <= SECTOR + (first[ENTRY_BYTES] & 0xFF); at += ENTRY_SIZE) {
            if ((first[at + 6] & 3) == 0 && first[at + 7] == 2 && first[at - SECTOR + 6] >= 0) {
                return false;
            }
        }
        return resemblesSecondPair(count(first, 0));
    }

    /** Returns whether sectors 2 and 3 have Watford's marker, and a sector count that fits the first pair's. */
    private boolean resemblesSecondPair(int firstCount) {
        int side = blocks.trackAt().applyAsInt(0);
        ImageBytes names = blocks.sectors().peek(0, side, 2);
        ImageBytes numbers = blocks.sectors().peek(0, side, 3);
        if (!IntStream.range(0, ENTRY_SIZE).allMatch(i -> (byte) names.at(i) == WATFORD_MARK)) {
            return false;
        }
        int secondCount = (numbers.at(6) & 7) << 8 | numbers.at(7);
        // An unreadable sector 3 is then reported as a damaged catalogue.
        return numbers.size() == 0
                || ((numbers.at(6) & 0xC8) == 0
                        && (secondCount == firstCount
                                || (secondCount > firstCount
                                        && secondCount % blocks.onTrack() == 0
                                        && secondCount <= 86 * blocks.onTrack())));
    }

    private int firstFree() {
        return origin == 0 ? catalogue.length / SECTOR : 0;
    }

    private int free() {
        return Math.max(
                0,
                size
                        - firstFree()
                        - entries.stream()
                                .mapToInt(entry -> entry.end() - entry.start())
                                .sum());
    }

    Volume summary() {
        byte[] title = Arrays.copyOf(catalogue, 12);
        System.arraycopy(catalogue, SECTOR, title, 8, 4);
        return new Volume(prefix, Fields.text(title, 0, title.length), catalogue[OPTIONS] >> 4 & 3, free() * SECTOR);
    }

    Stream<Inventory.Entry> items() {
        return entries.stream()
                .sorted(Comparator.comparing(Entry::name, String.CASE_INSENSITIVE_ORDER))
                .map(Entry::item);
    }

    private List<Entry> byStart() {
        return entries.stream()
                .sorted(Comparator.comparingInt(Entry::start).thenComparingInt(Entry::end))
                .toList();
    }

    void requireConsistent() {
        int reached = firstFree();
        for (Entry entry : byStart()) {
            entry.requireInBounds();
            if (entry.length() > 0 && entry.start() < reached) {
                throw Catalogue.damaged(
                        prefix + entry.name() + " shares its sectors with the catalogue or another file");
            }
            reached = entry.length() > 0 ? entry.end() : reached;
        }
    }

    void add(String name, byte[] bytes, Attributes attributes) {
        if (!name.matches("[!-~&&[^.:\"#*]]\\.[!-~&&[^.:\"#*]]{1,7}")) {
            throw new BadInputException("invalid DFS name '" + name
                    + "', expected a directory character and 1 to 7 characters, with no space and none of . : \" # *");
        }
        insert(name, bytes, attributes);
    }

    /** As {@link #add}, without validating {@code name}. */
    void insert(String name, byte[] bytes, Attributes attributes) {
        requireConsistent();
        if (entries.size() == MAX_ENTRIES_IN_PAIR * catalogue.length / PAIR) {
            throw new BadInputException("the catalogue is full: it holds " + entries.size() + " files");
        }
        int start = findFreeExtent(prefix + name, blocks.needed(bytes.length));
        int load = shortAddress(attributes.load());
        int exec = shortAddress(attributes.exec());
        byte[] entry = new byte[2 * ENTRY_SIZE];
        Fields.putText(entry, 0, NAME_LENGTH, name.substring(2), ' ');
        entry[5] |= (byte) (bytes.length >> 18 << 7);
        entry[6] |= (byte) (start >> 10 << 7);
        entry[NAME_LENGTH] = (byte) (name.charAt(0) | (attributes.locked() ? 0x80 : 0));
        Fields.putNumber(entry, 8, 2, load);
        Fields.putNumber(entry, 10, 2, exec);
        Fields.putNumber(entry, 12, 2, bytes.length);
        entry[14] = (byte) ((start >> 8 & 3) | load >> 16 << 2 | (bytes.length >> 16 & 3) << 4 | exec >> 16 << 6);
        entry[15] = (byte) start;
        entries.add(new Entry(entry));
        blocks.write(origin + start, bytes);
        store();
    }

    private static int shortAddress(int address) {
        if (address >>> 18 != 0 && address >> 16 != -1) {
            throw new BadInputException(String.format(
                    Locale.ROOT,
                    "DFS cannot hold the address %08X, expected at most 0003FFFF or at least FFFF0000",
                    address));
        }
        return address & (1 << 18) - 1;
    }

    /** The first gap that is long enough. A file of no length splits a gap too, as DFS would see it. */
    private int findFreeExtent(String path, int needed) {
        int reached = firstFree();
        int largest = 0;
        for (Entry entry : byStart()) {
            int gap = Math.min(size, entry.start()) - reached;
            if (gap >= Math.max(1, needed)) {
                return reached;
            }
            largest = Math.max(largest, gap);
            reached = Math.max(reached, entry.end());
        }
        if (size - reached < needed) {
            throw Catalogue.full(
                    path,
                    (long) needed * SECTOR,
                    (long) free() * SECTOR,
                    (long) Math.max(largest, size - reached) * SECTOR);
        }
        return reached;
    }

    void remove(String name) {
        entries.stream().filter(entry -> entry.name().equals(name)).findFirst().ifPresent(entries::remove);
        boolean isSector2Free = entries.stream().noneMatch(entry -> entry.start() == 2);
        if (origin == 0 && catalogue.length == PAIR && isSector2Free && resemblesSecondPair(size)) {
            // The freed data would be read as Watford's second catalogue.
            blocks.write(2, new byte[SECTOR]);
        }
        store();
    }

    /** Eight characters start the first sector, and four the second. */
    void setTitle(String title) {
        byte[] text = new byte[12];
        Fields.putText(text, 0, text.length, title, '\0');
        System.arraycopy(text, 0, catalogue, 0, 8);
        System.arraycopy(text, 8, catalogue, SECTOR, 4);
        blocks.write(catalogueBlock, catalogue);
    }

    void setBootOption(int option) {
        for (int pair = 0; pair < catalogue.length; pair += PAIR) {
            catalogue[pair + OPTIONS] = (byte) ((catalogue[pair + OPTIONS] & ~0x30) | option << 4);
        }
        blocks.write(catalogueBlock, catalogue);
    }

    /** The first pair has the files that lie first on the disk, and each lists its own from the last. */
    private void store() {
        List<Entry> sorted = byStart();
        for (int pair = 0; pair < catalogue.length; pair += PAIR) {
            int from = pair / PAIR * MAX_ENTRIES_IN_PAIR;
            int count = Math.max(0, Math.min(MAX_ENTRIES_IN_PAIR, sorted.size() - from));
            for (int slot = 1; slot <= count; slot++) {
                byte[] bytes = sorted.get(from + count - slot).bytes;
                System.arraycopy(bytes, 0, catalogue, pair + slot * ENTRY_SIZE, ENTRY_SIZE);
                System.arraycopy(bytes, ENTRY_SIZE, catalogue, pair + SECTOR + slot * ENTRY_SIZE, ENTRY_SIZE);
            }
            catalogue[pair + OPTIONS] =
                    (byte) ((catalogue[pair + OPTIONS] & (blocks.onTrack() == ON_FM_TRACK ? ~3 : ~7)) | size >> 8);
            catalogue[pair + COUNT_LOW] = (byte) size;
            catalogue[pair + ENTRY_BYTES] = (byte) (count * ENTRY_SIZE);
            catalogue[pair + CYCLE] = Fields.nextCycle(catalogue[pair + CYCLE]);
        }
        blocks.write(catalogueBlock, catalogue);
    }
}

package org.trackzero.filing;

import java.nio.ByteBuffer;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trackzero.api.part.BadInputException;

/** The directories of a FAT12 disk, as the PC, the ST and the MSX have them. Long names are read, and never made. */
final class Fat implements Catalogue {
    private static final int SIZE = FatVolume.ENTRY_SIZE;

    // In an entry, after a name of eight letters and an extension of three.
    private static final int FLAGS = 11;
    private static final int CASE_FLAGS = 12;
    private static final int LONG_NAME_SUM = 13;
    private static final int TIME = 22;
    private static final int DATE = 24;
    private static final int FIRST_CLUSTER = 26;
    private static final int LENGTH = 28;

    private static final int READ_ONLY = 0x01;
    private static final int LABEL = 0x08;
    private static final int LONG_NAME = 0x0F;
    private static final int DIRECTORY = 0x10;
    private static final int ARCHIVE = 0x20;
    private static final byte DELETED = (byte) 0xE5;

    /** 1 January 1980, for an entry with no modification time. */
    private static final int FIRST_DAY = 0x21;

    /** Deeper than DOS or TOS can go. */
    private static final int MAX_DEPTH = 64;

    /**
     * An entry of a directory.
     *
     * @param shortPath its path with no long names
     * @param from where it begins in the directory, with its long name
     * @param at where the entry itself is
     */
    private record Found(
            List<String> steps,
            String shortPath,
            int directory,
            int from,
            int at,
            int flags,
            int first,
            int length,
            Optional<LocalDateTime> modified) {
        String path() {
            return String.join("/", steps);
        }

        boolean isDirectory() {
            return (flags & DIRECTORY) != 0;
        }

        boolean isAt(String expected) {
            return path().equalsIgnoreCase(expected) || shortPath.equalsIgnoreCase(expected);
        }
    }

    private static final Found ROOT = new Found(List.of(), "", 0, 0, 0, DIRECTORY, FatVolume.ROOT, 0, Optional.empty());

    private final FatVolume volume;

    Fat(Sectors sectors) {
        volume = new FatVolume(sectors);
    }

    /**
     * Returns whether other data occupies both the FAT and the root directory. Many games and demos keep a valid boot
     * sector, and use the rest of the disk without a file system.
     */
    static boolean hasNoTableOrRoot(Sectors sectors) {
        try {
            Fat fat = new Fat(sectors);
            if (fat.volume.hasTableMarker()) {
                return false;
            }
            List<Found> entries = fat.children(ROOT);
            return entries.stream()
                                    .filter(entry -> !fat.volume.isValidStart(entry.first))
                                    .count()
                            * 2
                    > entries.size();
        } catch (BadInputException _) {
            return false;
        }
    }

    private static IntStream slots(byte[] directory) {
        return IntStream.range(0, directory.length / SIZE)
                .map(slot -> slot * SIZE)
                .takeWhile(at -> directory[at] != 0);
    }

    private List<Found> children(Found directoryEntry) {
        byte[] bytes = volume.readDirectory(directoryEntry.first, directoryEntry.path());
        return slots(bytes)
                .filter(at -> bytes[at] != DELETED && bytes[at] != '.' && (bytes[at + FLAGS] & LABEL) == 0)
                .mapToObj(at -> child(directoryEntry, bytes, at))
                .toList();
    }

    private static Found child(Found directoryEntry, byte[] bytes, int at) {
        String shortName = FatNames.decode(bytes, at, bytes[at + CASE_FLAGS]);
        int sum = 0;
        for (int i = 0; i < FLAGS; i++) {
            sum = (((sum & 1) << 7 | sum >> 1) + bytes[at + i]) & 0xFF;
        }
        // The pieces of a long name come before the entry, the first last.
        StringBuilder longName = new StringBuilder();
        int from = at;
        while (from > 0
                && bytes[from - SIZE + FLAGS] == LONG_NAME
                && bytes[from - SIZE] != DELETED
                && bytes[from - SIZE + LONG_NAME_SUM] == (byte) sum) {
            from -= SIZE;
            for (int offset : new int[] {1, 3, 5, 7, 9, 14, 16, 18, 20, 22, 24, 28, 30}) {
                longName.append((char) Fields.number(bytes, from + offset, 2));
            }
        }
        String name = from == at ? shortName : longName.toString().split("\0", -1)[0];
        return new Found(
                Stream.concat(directoryEntry.steps.stream(), Stream.of(name)).toList(),
                (directoryEntry.steps.isEmpty() ? "" : directoryEntry.shortPath + "/") + shortName,
                directoryEntry.first,
                from,
                at,
                bytes[at + FLAGS],
                Fields.number(bytes, at + FIRST_CLUSTER, 2),
                Fields.number(bytes, at + LENGTH, 4),
                readTime(bytes, at));
    }

    /** Returns the modification time; empty if the entry has none, or an invalid one. */
    private static Optional<LocalDateTime> readTime(byte[] directory, int at) {
        int date = Fields.number(directory, at + DATE, 2);
        int time = Fields.number(directory, at + TIME, 2);
        try {
            return Optional.of(LocalDateTime.of(
                    1980 + (date >> 9), date >> 5 & 15, date & 31, time >> 11, time >> 5 & 63, (time & 31) * 2));
        } catch (DateTimeException _) {
            return Optional.empty();
        }
    }

    /** FAT stores the years 1980 to 2107, in steps of two seconds. */
    private static void writeTime(byte[] directory, int at, LocalDateTime modified) {
        LocalDateTime time = modified.getYear() < 1980 ? LocalDateTime.of(1980, 1, 1, 0, 0) : modified;
        Fields.putNumber(
                directory,
                at + DATE,
                2,
                Math.min(127, time.getYear() - 1980) << 9 | time.getMonthValue() << 5 | time.getDayOfMonth());
        Fields.putNumber(directory, at + TIME, 2, time.getHour() << 11 | time.getMinute() << 5 | time.getSecond() / 2);
    }

    private List<Found> all(List<Inventory.Fault> faults) {
        List<Found> all = new ArrayList<>();
        walk(ROOT, new HashSet<>(), all, faults);
        return all;
    }

    private void walk(Found directoryEntry, Set<Integer> seen, List<Found> all, List<Inventory.Fault> faults) {
        List<Found> children;
        try {
            List<Integer> chain = volume.chain(directoryEntry.first, directoryEntry.path());
            if (!directoryEntry.steps.isEmpty() && chain.isEmpty()) {
                throw volume.createChainError(directoryEntry.path(), directoryEntry.first);
            }
            for (int cluster : chain) {
                if (seen.contains(cluster)) {
                    throw Catalogue.damaged("cluster " + cluster + " is in use by another directory");
                }
            }
            Catalogue.requireDepth(directoryEntry.steps.size(), MAX_DEPTH);
            seen.addAll(chain);
            children = children(directoryEntry);
        } catch (BadInputException e) {
            faults.add(new Inventory.Fault(directoryEntry.steps, directoryEntry.path() + "/: " + e.getMessage()));
            return;
        }
        for (Found found : children) {
            all.add(found);
            if (found.isDirectory()) {
                walk(found, seen, all, faults);
            }
        }
    }

    @Override
    public void requireConsistent() {
        List<Inventory.Fault> faults = new ArrayList<>();
        List<Found> all = all(faults);
        new Inventory(List.of(), faults).requireComplete();
        Set<Integer> taken = new HashSet<>();
        for (Found found : all) {
            for (int cluster : volume.chain(found.first, found.path())) {
                if (!taken.add(cluster)) {
                    throw Catalogue.damaged(found.path() + " shares cluster " + cluster + " with another file");
                }
            }
        }
    }

    @Override
    public String name() {
        return "fat12";
    }

    @Override
    public List<Volume> volumes() {
        byte[] root = volume.readDirectory(FatVolume.ROOT, "");
        String label = slots(root)
                .filter(at -> root[at] != DELETED && root[at + FLAGS] != LONG_NAME && (root[at + FLAGS] & LABEL) != 0)
                .mapToObj(at -> FatNames.decodeText(root, at, FLAGS))
                .findFirst()
                .orElse("");
        return List.of(new Volume("", label, 0, volume.free()));
    }

    @Override
    public Inventory scan() {
        List<Inventory.Fault> faults = new ArrayList<>();
        return new Inventory(all(faults).stream().map(this::itemOf).toList(), faults);
    }

    private Inventory.Entry itemOf(Found found) {
        Attributes attributes = new Attributes(0, 0, Attributes.PLAIN.access(), found.modified)
                .withLock((found.flags & READ_ONLY) != 0);
        int length = found.isDirectory() ? 0 : found.length;
        return new Inventory.Entry(
                new StoredFile(found.path(), found.steps, found.isDirectory(), length, attributes),
                () -> volume.read(
                        volume.chain(length == 0 ? 0 : found.first, found.path()), Integer.toUnsignedLong(length)));
    }

    @Override
    public List<Inventory.Entry> findEntries(String path) {
        return all(new ArrayList<>()).stream()
                .filter(found -> found.isAt(path))
                .map(this::itemOf)
                .toList();
    }

    @Override
    public String fullPath(String typed) {
        return typed.replace('\\', '/').replaceFirst("^([AaBb]:|::)?/*", "");
    }

    @Override
    public void add(String path, byte[] bytes, Attributes attributes) {
        requireConsistent();
        List<String> steps = List.of(path.split("/", -1));
        Found directoryEntry = ROOT;
        for (String name : steps.subList(0, steps.size() - 1)) {
            directoryEntry = findOrCreateDirectory(directoryEntry, name, attributes);
        }
        // The path may mix long and short names, which findEntries does not match.
        Optional<Found> old = childNamed(directoryEntry, steps.getLast());
        if (old.isPresent()) {
            throw new BadInputException(
                    path + " is the short name of " + old.get().path() + "; use that path");
        }
        byte[] entry = createEntry(steps.getLast(), 0, 0);
        storeFile(entry, 0, path, bytes, attributes);
        enter(directoryEntry, entry);
    }

    @Override
    public void replace(String path, byte[] bytes, Attributes attributes) {
        Found found = findEntry(path);
        volume.release(volume.chain(found.first, path));
        byte[] directory = volume.readDirectory(found.directory, path);
        storeFile(directory, found.at, path, bytes, attributes);
        volume.writeDirectory(found.directory, directory, path);
    }

    /** Allocates and writes {@code bytes}, and updates the entry at offset {@code at}. Its other fields stay. */
    private void storeFile(byte[] directory, int at, String path, byte[] bytes, Attributes attributes) {
        directory[at + FLAGS] =
                (byte) ((directory[at + FLAGS] & ~READ_ONLY) | ARCHIVE | (attributes.locked() ? READ_ONLY : 0));
        attributes.modified().ifPresent(time -> writeTime(directory, at, time));
        Fields.putNumber(directory, at + FIRST_CLUSTER, 2, volume.write(List.of(), bytes, path));
        Fields.putNumber(directory, at + LENGTH, 4, bytes.length);
    }

    private Found findEntry(String path) {
        requireConsistent();
        return all(new ArrayList<>()).stream()
                .filter(found -> found.path().equals(path))
                .findFirst()
                .orElseThrow();
    }

    private Optional<Found> childNamed(Found directoryEntry, String name) {
        return children(directoryEntry).stream()
                .filter(found -> found.steps.get(directoryEntry.steps.size()).equalsIgnoreCase(name)
                        || found.shortPath
                                .substring(found.shortPath.lastIndexOf('/') + 1)
                                .equalsIgnoreCase(name))
                .findFirst();
    }

    /** A directory, which is made if it is missing. */
    private Found findOrCreateDirectory(Found parent, String name, Attributes attributes) {
        if (childNamed(parent, name).isEmpty()) {
            if (parent.steps.size() == MAX_DEPTH) {
                throw new BadInputException(
                        "cannot create the directory " + name + ": the directory depth is limited to " + MAX_DEPTH);
            }
            int first = volume.write(List.of(), new byte[volume.clusterSize()], name);
            byte[] links = ByteBuffer.allocate(2 * SIZE)
                    .put(createEntry(FatNames.pad(".", ""), DIRECTORY, first))
                    .put(createEntry(FatNames.pad("..", ""), DIRECTORY, parent.first))
                    .array();
            volume.writeDirectory(first, links, name);
            byte[] entry = createEntry(name, DIRECTORY, first);
            attributes.modified().ifPresent(time -> writeTime(entry, 0, time));
            enter(parent, entry);
        }
        return childNamed(parent, name)
                .filter(Found::isDirectory)
                .orElseThrow(() -> new BadInputException(name + " is a file, not a directory"));
    }

    private static byte[] createEntry(String name, int flags, int first) {
        byte[] entry = createEntry(FatNames.encode(name), flags, first);
        entry[CASE_FLAGS] = FatNames.getCaseFlags(name);
        return entry;
    }

    private static byte[] createEntry(byte[] name, int flags, int first) {
        byte[] entry = Arrays.copyOf(name, SIZE);
        entry[FLAGS] = (byte) flags;
        Fields.putNumber(entry, DATE, 2, FIRST_DAY);
        Fields.putNumber(entry, FIRST_CLUSTER, 2, first);
        return entry;
    }

    private void enter(Found directoryEntry, byte[] entry) {
        byte[] old = volume.readDirectory(directoryEntry.first, directoryEntry.path());
        int end = (int) slots(old).count() * SIZE;
        int at = slots(old).filter(slot -> old[slot] == DELETED).findFirst().orElse(end);
        byte[] bytes = Arrays.copyOf(old, Math.max(old.length, at + SIZE));
        System.arraycopy(entry, 0, bytes, at, SIZE);
        // What follows the entry that ended the list may be anything.
        if (at == end && at + SIZE < bytes.length) {
            bytes[at + SIZE] = 0;
        }
        volume.writeDirectory(directoryEntry.first, bytes, directoryEntry.path());
    }

    @Override
    public void remove(String path) {
        Found found = findEntry(path);
        byte[] bytes = volume.readDirectory(found.directory, path);
        for (int at = found.from; at <= found.at; at += SIZE) {
            bytes[at] = DELETED;
        }
        volume.writeDirectory(found.directory, bytes, path);
        volume.release(volume.chain(found.first, path));
    }

    @Override
    public void setBootOption(String path, int option) {
        throw new BadInputException("a FAT disk has no boot option");
    }

    @Override
    public void addDirectory(String path, Attributes attributes) {
        requireConsistent();
        Found directory = ROOT;
        for (String name : path.split("/", -1)) {
            directory = findOrCreateDirectory(directory, name, attributes);
        }
    }

    @Override
    public void setTitle(String path, String title) {
        throw new BadInputException("a FAT directory has no title");
    }
}

package org.trackzero.filing;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trackzero.api.part.BadInputException;

/** Acorn's ADFS on S, M and L disks. Each file is contiguous, and all of side 0 comes before side 1. */
final class Adfs implements Catalogue {
    static final int SECTOR = 256;
    static final int ON_TRACK = 16;
    static final int ROOT = 2;
    static final int FIRST_FREE = ROOT + AdfsDirectory.SIZE / SECTOR;

    private static final int ON_SIDE = 80;

    /** More nested directories than a disk can hold. */
    private static final int MAX_DEPTH = 512;

    /** An entry, and the start of the directory that has it. */
    private record Found(List<String> steps, AdfsDirectory.Entry entry, int directory) {
        String path() {
            return pathOf(steps);
        }
    }

    private final Blocks blocks;
    private final int reach;

    Adfs(Sectors sectors) {
        int cylinders = sectors.sides() == 2 ? ON_SIDE : sectors.cylinders();
        blocks = new Blocks(
                sectors, SECTOR, ON_TRACK, 0, track -> track < cylinders ? track * 2 : (track - cylinders) * 2 + 1);
        reach = cylinders * sectors.sides() * ON_TRACK;
    }

    /** Returns whether either end of the root directory has its marker. */
    static boolean hasRootDirectory(Sectors sectors) {
        return sectors.peek(0, 0, ROOT).has(1, "Hugo")
                || sectors.peek(0, 0, FIRST_FREE - 1).has(0xFB, "Hugo");
    }

    private static String pathOf(List<String> steps) {
        return Stream.concat(Stream.of("$"), steps.stream()).collect(Collectors.joining("."));
    }

    private AdfsMap map() {
        return new AdfsMap(blocks.read(0, AdfsMap.SIZE));
    }

    private AdfsDirectory directory(int start, List<String> steps) {
        return new AdfsDirectory(blocks.read(start, AdfsDirectory.SIZE), pathOf(steps));
    }

    private List<Found> all() {
        List<Inventory.Fault> faults = new ArrayList<>();
        List<Found> all = new ArrayList<>();
        walk(ROOT, List.of(), new HashSet<>(), all, faults);
        new Inventory(List.of(), faults).requireComplete();
        return all;
    }

    private void walk(int start, List<String> steps, Set<Integer> seen, List<Found> all, List<Inventory.Fault> faults) {
        List<AdfsDirectory.Entry> entries;
        try {
            if (!seen.add(start)) {
                throw Catalogue.damaged("sector " + start + " is in use by another directory");
            }
            Catalogue.requireDepth(steps.size(), MAX_DEPTH);
            entries = directory(start, steps).entries();
        } catch (BadInputException e) {
            faults.add(new Inventory.Fault(steps, pathOf(steps) + ": " + e.getMessage()));
            return;
        }
        for (AdfsDirectory.Entry entry : entries) {
            Found found = new Found(
                    Stream.concat(steps.stream(), Stream.of(entry.name())).toList(), entry, start);
            all.add(found);
            if (entry.isDirectory()) {
                walk(Math.min(entry.start(), reach), found.steps, seen, all, faults);
            }
        }
    }

    private void requireInBounds(Found found) {
        long end = found.entry.start() + (long) blocks.needed(Integer.toUnsignedLong(found.entry.length()));
        if (found.entry.length() != 0 && end > reach) {
            throw Catalogue.damaged(
                    found.path() + " ends at sector " + end + ", beyond the end of the disk at " + reach);
        }
    }

    @Override
    public String name() {
        return "adfs";
    }

    @Override
    public List<Volume> volumes() {
        return List.of(new Volume(
                "",
                directory(ROOT, List.of()).title(),
                map().bootOption(),
                map().free(reach).cardinality() * SECTOR));
    }

    @Override
    public Inventory scan() {
        List<Inventory.Fault> faults = new ArrayList<>();
        List<Found> all = new ArrayList<>();
        walk(ROOT, List.of(), new HashSet<>(), all, faults);
        return new Inventory(all.stream().map(this::itemOf).toList(), faults);
    }

    @Override
    public void requireConsistent() {
        free();
    }

    private Inventory.Entry itemOf(Found found) {
        AdfsDirectory.Entry entry = found.entry;
        Attributes attributes = new Attributes(entry.load(), entry.exec(), entry.flags() & ~AdfsDirectory.DIRECTORY);
        return new Inventory.Entry(
                new StoredFile(
                        found.path(),
                        found.steps,
                        entry.isDirectory(),
                        entry.isDirectory() ? 0 : entry.length(),
                        attributes),
                () -> {
                    requireInBounds(found);
                    return blocks.read(entry.start(), entry.isDirectory() ? 0 : entry.length());
                });
    }

    @Override
    public String fullPath(String typed) {
        return "$." + typed.replaceFirst("^(:[0-7]\\.)?(\\$\\.)?", "");
    }

    private int sectorsOf(AdfsDirectory.Entry entry) {
        return blocks.needed(entry.isDirectory() ? AdfsDirectory.SIZE : entry.length());
    }

    /** Returns the free sectors, after checking that no file overlaps them or another file. */
    private BitSet free() {
        BitSet free = map().checked(reach).free(reach);
        BitSet taken = free.get(0, reach);
        if (!free.get(0, FIRST_FREE).isEmpty()) {
            throw Catalogue.damaged("the free space map lists sectors below " + FIRST_FREE
                    + ", which hold the map and the root directory");
        }
        taken.set(0, FIRST_FREE);
        for (Found found : all()) {
            requireInBounds(found);
            int start = found.entry.start();
            if (!taken.get(start, start + sectorsOf(found.entry)).isEmpty()) {
                throw Catalogue.damaged(found.path() + " shares its sectors with free space or another file");
            }
            taken.set(start, start + sectorsOf(found.entry));
        }
        return free;
    }

    @Override
    public void add(String path, byte[] bytes, Attributes attributes) {
        insert(splitNewPath(path), bytes, attributes);
    }

    @Override
    public void addDirectory(String path, Attributes attributes) {
        List<String> steps = splitNewPath(path);
        int parent = createParents(steps);
        store(
                parent,
                steps,
                AdfsDirectory.empty(steps.getLast(), parent),
                new Attributes(attributes.load(), attributes.exec(), attributes.access() | AdfsDirectory.DIRECTORY));
    }

    @Override
    public String getTitle(String path) {
        List<Found> readable = new ArrayList<>();
        walk(ROOT, List.of(), new HashSet<>(), readable, new ArrayList<>());
        return readable.stream()
                .filter(found -> found.path().equals(path))
                .findFirst()
                .map(found -> directory(found.entry.start(), found.steps).title())
                .orElse("");
    }

    @Override
    public void setTitle(String path, String title) {
        Found found = path.isEmpty() ? null : findEntry(path);
        int start = found == null ? ROOT : found.entry.start();
        blocks.write(
                start, directory(start, found == null ? List.of() : found.steps).withTitle(title));
    }

    private static List<String> splitNewPath(String path) {
        List<String> steps = List.of(path.substring(2).split("\\.", -1));
        steps.stream()
                .filter(name -> !name.matches("[!-~&&[^:\"#*$&@^]]{1,10}"))
                .findFirst()
                .ifPresent(name -> {
                    throw new BadInputException("invalid ADFS name '" + name
                            + "', expected 1 to 10 characters, with no space and none of : \" # * $ & @ ^");
                });
        return steps;
    }

    @Override
    public void replace(String path, byte[] bytes, Attributes attributes) {
        List<String> steps = findEntry(path).steps;
        remove(path);
        insert(steps, bytes, attributes);
    }

    private void insert(List<String> steps, byte[] bytes, Attributes attributes) {
        store(
                createParents(steps),
                steps,
                bytes,
                new Attributes(attributes.load(), attributes.exec(), attributes.access() & ~AdfsDirectory.DIRECTORY));
    }

    /** Returns the first sector of the directory that is to hold {@code steps}. */
    private int createParents(List<String> steps) {
        int start = ROOT;
        for (int depth = 0; depth < steps.size() - 1; depth++) {
            start = findOrCreateDirectory(start, steps.subList(0, depth + 1));
        }
        return start;
    }

    /** The start of a directory, which is made if it is missing. */
    private int findOrCreateDirectory(int parent, List<String> steps) {
        String name = steps.get(steps.size() - 1);
        Optional<AdfsDirectory.Entry> old = directory(parent, steps.subList(0, steps.size() - 1)).entries().stream()
                .filter(entry -> entry.name().equalsIgnoreCase(name))
                .findFirst();
        if (old.isPresent() && !old.get().isDirectory()) {
            throw new BadInputException(pathOf(steps) + " is a file, not a directory");
        }
        Attributes directoryAttributes =
                new Attributes(0, 0, AdfsDirectory.DIRECTORY | Attributes.LOCKED | Attributes.READABLE);
        return old.map(AdfsDirectory.Entry::start)
                .orElseGet(() -> store(parent, steps, AdfsDirectory.empty(name, parent), directoryAttributes));
    }

    /** Puts bytes in the first space that holds them, enters them in a directory, and gives their start. */
    private int store(int parent, List<String> steps, byte[] bytes, Attributes attributes) {
        BitSet free = free();
        int needed = blocks.needed(bytes.length);
        int largest = 0;
        int start = free.nextSetBit(0);
        while (start >= 0 && free.nextClearBit(start) - start < needed) {
            largest = Math.max(largest, free.nextClearBit(start) - start);
            start = free.nextSetBit(free.nextClearBit(start));
        }
        if (start < 0) {
            throw Catalogue.full(
                    pathOf(steps),
                    (long) Math.max(1, needed) * SECTOR,
                    (long) free.cardinality() * SECTOR,
                    (long) largest * SECTOR);
        }
        List<String> parentSteps = steps.subList(0, steps.size() - 1);
        AdfsDirectory.Entry entry = new AdfsDirectory.Entry(
                steps.get(parentSteps.size()),
                attributes.access(),
                attributes.load(),
                attributes.exec(),
                bytes.length,
                start);
        free.clear(start, start + needed);
        blocks.write(parent, directory(parent, parentSteps).with(entry, pathOf(parentSteps)));
        blocks.write(start, bytes);
        blocks.write(0, map().with(free));
        return start;
    }

    @Override
    public void remove(String path) {
        BitSet free = free();
        Found found = findEntry(path);
        free.set(found.entry.start(), found.entry.start() + sectorsOf(found.entry));
        blocks.write(found.directory, directory(found.directory, found.steps).without(found.entry));
        blocks.write(0, map().with(free));
    }

    @Override
    public void setBootOption(String path, int option) {
        blocks.write(0, map().checked(reach).withBootOption(option));
    }

    private Found findEntry(String path) {
        return all().stream()
                .filter(found -> found.path().equals(path))
                .findFirst()
                .orElseThrow();
    }
}

package org.trackzero.filing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.image.MissingData;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.text.PlainText;

/**
 * The files on a disk of Acorn's DFS, with Watford's and Opus's extensions, of ADFS S, M or L, or of FAT12. Use it on
 * the thread that has the disk, and change no disk that is in a drive.
 *
 * <p>Paths are those of {@link StoredFile}, in any letter case; Acorn's may leave out {@code $.}. Every error is a
 * {@link BadInputException} that gives the cause, and leaves the disk unchanged.
 */
public final class FilingSystem {
    private final Disk disk;
    private final MissingData missing;
    private final Sectors sectors;
    private Catalogue catalogue;

    private FilingSystem(Disk disk, MissingData missing) {
        this.disk = disk;
        this.missing = missing;
        sectors = new Sectors(disk, missing);
        catalogue = openCatalogue(sectors);
    }

    /** Finds a disk's file system. Call it again after anything else has written to the disk. */
    public static FilingSystem on(Disk disk) {
        return on(disk, MissingData.NONE);
    }

    /**
     * As {@link #on(Disk)}, for the disk of a truncated or damaged image.
     *
     * @param missing the sectors whose data the image lacks. A file that uses one cannot be read
     */
    public static FilingSystem on(Disk disk, MissingData missing) {
        return plainly(() -> new FilingSystem(disk, missing));
    }

    /** Returns one message for each damaged catalogue or unreadable file. A disk with no supported file system has none. */
    public static List<String> verify(Disk disk, MissingData missing) {
        List<String> messages = new ArrayList<>();
        try {
            if (isSupported(disk)) {
                FilingSystem files = on(disk, missing);
                messages.addAll(files.findUnreadableFiles());
                if (messages.isEmpty()) {
                    files.catalogue.requireConsistent();
                }
            }
        } catch (BadInputException e) {
            messages.add(PlainText.of(String.valueOf(e.getMessage())));
        }
        return messages;
    }

    private List<String> findUnreadableFiles() {
        Inventory inventory = scan();
        List<String> messages = new ArrayList<>(
                inventory.faults().stream().map(Inventory.Fault::message).toList());
        for (Inventory.Entry entry : inventory.entries()) {
            try {
                entry.read();
            } catch (BadInputException e) {
                messages.add(String.valueOf(e.getMessage()));
            }
        }
        return messages;
    }

    /**
     * Returns one message for each file that cannot be read only because the image lacks its sectors. Writing that padding
     * to an image would make such a file look intact.
     */
    public static List<String> findTruncatedFiles(Disk disk, MissingData missing) {
        if (missing.isEmpty()) {
            return List.of();
        }
        List<String> messages = new ArrayList<>(verify(disk, missing));
        messages.removeAll(verify(disk, MissingData.NONE));
        return List.copyOf(messages);
    }

    /** The same, without the sectors that this object has written. */
    private List<String> findTruncatedFiles() {
        if (missing.isEmpty()) {
            return List.of();
        }
        List<String> messages = findUnreadableFiles();
        messages.removeAll(on(disk).findUnreadableFiles());
        return messages;
    }

    /** Returns whether {@code disk} has a file system that this class reads, even a damaged one. */
    public static boolean isSupported(Disk disk) {
        return selectFileSystem(new Sectors(disk, MissingData.NONE)).isPresent();
    }

    private static Catalogue openCatalogue(Sectors sectors) {
        return selectFileSystem(sectors)
                .orElseThrow(() -> new BadInputException(
                        sectors.lastNumber(0) < 0
                                ? "the disk is not formatted"
                                : UnsupportedFileSystems.identify(sectors)
                                                .map(name ->
                                                        "the disk's file system is " + name + ", which is unsupported")
                                                .orElse("the disk has no file system, or an unsupported one")
                                        + "; DFS, ADFS S, M and L, and FAT12 are supported"))
                .apply(sectors);
    }

    /** A supported file system with a clear signature comes first, then an unsupported one, then a weak match. */
    private static Optional<Function<Sectors, Catalogue>> selectFileSystem(Sectors sectors) {
        boolean isAcorn = sectors.begins(0, 0, Adfs.SECTOR);
        boolean isAdfs = isAcorn && sectors.lastNumber(0) == Adfs.ON_TRACK - 1;
        boolean isFat = sectors.begins(0, 1, FatVolume.SECTOR) && !sectors.begins(0, 0, FatVolume.SECTOR);
        boolean isCertain;
        boolean isPossible;
        if (isAdfs) {
            isCertain = Adfs.hasRootDirectory(sectors);
            isPossible = sectors.peek(0, 0, Adfs.ROOT).size() == 0;
        } else if (isAcorn) {
            isCertain = Dfs.hasSideSize(sectors, 0);
            isPossible = Dfs.hasCatalogue(sectors, 0) || Dfs.hasCatalogue(sectors, 1);
        } else {
            isCertain = isFat && FatVolume.findParameters(sectors).isPresent() && !Fat.hasNoTableOrRoot(sectors);
            isPossible = isFat && sectors.peek(0, 0, 1).size() == 0;
        }
        if (!isCertain
                && (!isPossible || UnsupportedFileSystems.identify(sectors).isPresent())) {
            return Optional.empty();
        }
        return Optional.of(isAdfs ? Adfs::new : isAcorn ? Dfs::new : Fat::new);
    }

    /** A name on a disk may hold anything, and messages go to terminals. */
    private static <T> T plainly(Supplier<T> work) {
        try {
            return work.get();
        } catch (BadInputException e) {
            throw new BadInputException(PlainText.of(String.valueOf(e.getMessage())), e);
        }
    }

    /** {@code dfs}, {@code adfs} or {@code fat12}. */
    public String name() {
        return catalogue.name();
    }

    /** Whether files have load and execution addresses. */
    public boolean isAcorns() {
        return !(catalogue instanceof Fat);
    }

    public List<Volume> volumes() {
        return plainly(catalogue::volumes);
    }

    /**
     * Returns every file and directory, each directory before its contents.
     *
     * @throws BadInputException if a directory or volume cannot be read; {@link #scan} returns the rest
     */
    public List<StoredFile> list() {
        return scan().requireComplete().stream().map(Inventory.Entry::file).toList();
    }

    /** Returns everything that can be listed, and what cannot. */
    public Inventory scan() {
        return plainly(catalogue::scan);
    }

    public Optional<StoredFile> find(String path) {
        return findAll(path).stream().findFirst().map(Inventory.Entry::file);
    }

    /** Returns the entries at {@code path}. Those that match in letter case too exclude the others. */
    public List<Inventory.Entry> findAll(String path) {
        String fullPath = resolvePath(path);
        List<Inventory.Entry> entries = plainly(() -> catalogue.findEntries(fullPath));
        List<Inventory.Entry> exact = entries.stream()
                .filter(entry -> entry.file().path().equals(fullPath))
                .toList();
        return exact.isEmpty() ? entries : exact;
    }

    /** Converts a path as a user may type it to the form of {@link StoredFile#path}. */
    public String resolvePath(String path) {
        return catalogue.fullPath(path);
    }

    private Inventory.Entry requireEntry(String path) {
        return findAll(path).stream()
                .findFirst()
                .orElseThrow(() ->
                        new BadInputException(PlainText.of("there is no " + resolvePath(path) + " on the disk"
                                + scan().faults().stream()
                                        .findFirst()
                                        .map(fault -> ", or it cannot be found: " + fault.message())
                                        .orElse(""))));
    }

    public byte[] read(String path) {
        Inventory.Entry entry = requireEntry(path);
        if (entry.file().folder()) {
            throw new BadInputException(PlainText.of(entry.file().path() + " is a directory"));
        }
        return entry.read();
    }

    /**
     * Stores a file, and creates its missing directories. An existing file is replaced, locked or not. It keeps its name,
     * and the attributes that {@link Attributes} does not cover.
     */
    public void put(String path, byte[] bytes, Attributes attributes) {
        change(() -> {
            requireNoTruncatedFile(path);
            StoredFile old = find(path).orElse(null);
            if (old == null) {
                catalogue.add(resolvePath(path), bytes, attributes);
            } else if (old.folder()) {
                throw new BadInputException(old.path() + " is a directory");
            } else {
                catalogue.replace(old.path(), bytes, attributes);
            }
        });
    }

    /** Creates a directory and its missing parents. An existing directory keeps its attributes. */
    public void createDirectory(String path, Attributes attributes) {
        StoredFile old = find(path).orElse(null);
        if (old == null) {
            change(() -> {
                requireNoTruncatedFile(path);
                catalogue.addDirectory(resolvePath(path), attributes);
            });
        } else if (!old.folder()) {
            throw new BadInputException(PlainText.of(old.path() + " is a file, not a directory"));
        }
    }

    /** Returns the title of an ADFS directory, or of the volume whose {@link Volume#prefix} is {@code path}. */
    public String getTitle(String path) {
        return findVolume(path)
                .map(Volume::title)
                .orElseGet(() -> plainly(
                        () -> catalogue.getTitle(requireEntry(path).file().path())));
    }

    /** Sets what {@link #getTitle} returns on an Acorn disk. DFS keeps 12 characters, and ADFS 19. */
    public void setTitle(String path, String title) {
        if (findVolume(path).isEmpty() && !requireEntry(path).file().folder()) {
            throw new BadInputException(PlainText.of(path + " is a file, not a directory"));
        }
        change(() -> catalogue.setTitle(
                findVolume(path).isPresent() ? path : requireEntry(path).file().path(), title));
    }

    private Optional<Volume> findVolume(String prefix) {
        return volumes().stream()
                .filter(volume -> volume.prefix().equals(prefix))
                .findFirst();
    }

    /** The file at {@code replacedPath} is exempt. */
    private void requireNoTruncatedFile(String replacedPath) {
        findTruncatedFiles().stream()
                .filter(message -> find(replacedPath)
                        .filter(old -> message.startsWith(old.path() + ": "))
                        .isEmpty())
                .findFirst()
                .ifPresent(message -> {
                    throw new BadInputException(
                            message + "; remove that file first, as a write would fill it with zeros");
                });
    }

    /** Returns the attributes for a put at {@code path}: those of the file there, if any, overridden by {@code inf}. */
    public Attributes resolveAttributes(String path, Optional<InfFile> inf) {
        Attributes base = find(path).map(StoredFile::attributes).orElse(Attributes.PLAIN);
        return inf.map(file -> file.applyTo(base)).orElse(base);
    }

    /** Removes a file, locked or not, or an empty directory. */
    public void remove(String path) {
        change(() -> {
            StoredFile old = requireEntry(path).file();
            int depth = old.steps().size();
            if (old.folder()
                    && list().stream()
                            .map(StoredFile::steps)
                            .anyMatch(steps -> steps.size() > depth
                                    && steps.subList(0, depth).equals(old.steps()))) {
                throw new BadInputException("the directory " + old.path() + " is not empty");
            }
            catalogue.remove(old.path());
        });
    }

    /**
     * Sets a {@link Volume#bootOption}.
     *
     * @param path that of anything in the volume, or its prefix
     */
    public void setBootOption(String path, int option) {
        if (option < 0 || option > 3) {
            throw new BadInputException("invalid boot option " + option + ", expected 0 to 3");
        }
        change(() -> catalogue.setBootOption(path, option));
    }

    private void change(Runnable work) {
        if (disk.writeProtected()) {
            throw new BadInputException("the disk is write-protected");
        }
        try {
            plainly(() -> {
                work.run();
                sectors.commit();
                return disk;
            });
        } finally {
            sectors.reset();
            catalogue = openCatalogue(sectors);
        }
    }
}

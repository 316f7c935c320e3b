package org.trackzero.launcher.disk;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.text.PlainText;
import org.trackzero.filing.Attributes;
import org.trackzero.filing.FilingSystem;
import org.trackzero.filing.InfFile;
import org.trackzero.filing.StoredFile;
import org.trackzero.media.FileErrors;
import org.trackzero.subsystem.text.Names;

/** Copies files and directories of the host onto a disk, with the attributes of their {@code .inf} files. */
final class FileImporter {
    /** No floppy disk holds more. */
    private static final int MAX_FILE_BYTES = 4 << 20;

    private static final Attributes DEFAULT_DIRECTORY = new Attributes(0, 0, Attributes.LOCKED | Attributes.READABLE);

    private final FilingSystem files;
    private final UnaryOperator<Attributes> options;
    private final boolean force;
    private final Map<String, Path> sourceByPath = new HashMap<>();
    private final List<String> omissions = new ArrayList<>();

    /**
     * @param options applies the command's options to each file's attributes
     * @param force whether a locked file is replaced
     */
    FileImporter(FilingSystem files, UnaryOperator<Attributes> options, boolean force) {
        this.files = files;
        this.options = options;
        this.force = force;
    }

    /** Returns one message for each attribute that the file system could not hold. */
    List<String> getOmissions() {
        return omissions;
    }

    /** Copies a file, or a directory's contents, and returns its path on the disk. {@code path} overrides the name. */
    String put(Path source, @Nullable String path) {
        Optional<InfFile> inf = InfFile.beside(source);
        if (!Files.isDirectory(source)) {
            String target = path != null
                    ? path
                    : inf.filter(_ -> files.isAcorns())
                            .map(found -> found.getPathOn(files))
                            .orElse(getName(source));
            putFile(source, inf, target);
            return target;
        }
        String target = path != null
                ? path
                : inf.filter(_ -> isAdfs()).map(InfFile::name).orElse("");
        String directory =
                target.matches("[$/.]?") ? "" : isDfs() ? toVolumePrefix(target) : target.replaceFirst("/$", "");
        putDirectory(source, inf, directory);
        return directory;
    }

    private boolean isDfs() {
        return files.name().equals("dfs");
    }

    private boolean isAdfs() {
        return files.name().equals("adfs");
    }

    private static String getName(Path source) {
        return String.valueOf(source.getFileName());
    }

    private String toVolumePrefix(String drive) {
        String prefix = files.resolvePath(":" + drive.replaceFirst("^:", "")).replaceFirst("\\$\\.$", "");
        if (files.volumes().stream().noneMatch(volume -> volume.prefix().equals(prefix))) {
            throw new BadInputException(
                    "DFS has no subdirectories, and the disk has no side or volume " + Names.quote(drive));
        }
        return prefix;
    }

    /** {@code directory} is empty for the root, and a volume's prefix on DFS. */
    private void putDirectory(Path source, Optional<InfFile> inf, String directory) {
        boolean isVolume = directory.isEmpty() || isDfs();
        if (!isVolume) {
            Attributes base = DEFAULT_DIRECTORY.withModified(readModified(source));
            files.createDirectory(
                    directory, inf.map(found -> found.applyTo(base)).orElse(base));
        }
        for (Path child : listChildren(source)) {
            Optional<InfFile> childInf = InfFile.beside(child);
            String path = getChildPath(child, childInf.filter(_ -> files.isAcorns()), directory);
            if (Files.isDirectory(child)) {
                putDirectory(child, childInf, path);
            } else {
                putFile(child, childInf, path);
            }
        }
        inf.ifPresent(found -> applyExtraFields(found, directory, isVolume, true));
    }

    private String getChildPath(Path child, Optional<InfFile> inf, String directory) {
        String name = inf.map(InfFile::name).orElse(getName(child));
        if (!isDfs()) {
            // An ADFS name is either a whole path or relative to its directory.
            String relative = isAdfs() && name.startsWith("$.") ? name.substring(name.lastIndexOf('.') + 1) : name;
            return directory.isEmpty() ? relative : directory + (isAdfs() ? "." : "/") + relative;
        }
        if (Files.isDirectory(child)) {
            return toVolumePrefix(getName(child));
        }
        return directory.isEmpty() ? inf.map(found -> found.getPathOn(files)).orElse(name) : directory + name;
    }

    /** Returns the entries in order of name, without the attribute files of the others. */
    private static List<Path> listChildren(Path directory) {
        try (Stream<Path> listing = Files.list(directory)) {
            return listing.filter(child -> !getName(child).matches("(?s).+\\.(inf|INF)")
                            || !Files.exists(child.resolveSibling(getName(child).replaceFirst("\\.\\w+$", ""))))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw FileErrors.refusal(directory + ": cannot be read", e);
        }
    }

    private void putFile(Path source, Optional<InfFile> inf, String path) {
        byte[] bytes = readContents(source);
        Path earlier = sourceByPath.put(files.resolvePath(path).toUpperCase(Locale.ROOT), source);
        if (earlier != null) {
            throw new BadInputException(earlier + " and " + source + " both have the path " + files.resolvePath(path));
        }
        DiskRmCommand.requireUnlocked(files, path, force);
        Attributes requested = options.apply(files.resolveAttributes(path, inf))
                .withModified(inf.flatMap(InfFile::getModified).orElseGet(() -> readModified(source)));
        files.put(path, bytes, requested);
        files.find(path).ifPresent(stored -> listOmissions(requested, stored));
        inf.ifPresent(found -> applyExtraFields(found, path, true, false));
    }

    private static byte[] readContents(Path source) {
        try (InputStream in = Files.newInputStream(source)) {
            byte[] bytes = in.readNBytes(MAX_FILE_BYTES + 1);
            if (bytes.length > MAX_FILE_BYTES) {
                throw new BadInputException(source + ": exceeds the size limit of " + MAX_FILE_BYTES + " bytes");
            }
            return bytes;
        } catch (IOException e) {
            throw FileErrors.refusal(source + ": cannot be read", e);
        }
    }

    private static LocalDateTime readModified(Path source) {
        try {
            return LocalDateTime.ofInstant(Files.getLastModifiedTime(source).toInstant(), ZoneId.systemDefault());
        } catch (IOException e) {
            throw FileErrors.refusal(source + ": cannot be read", e);
        }
    }

    private void applyExtraFields(InfFile inf, String path, boolean holdsBootOption, boolean holdsTitle) {
        inf.getBootOption().ifPresent(option -> {
            if (holdsBootOption && files.isAcorns()) {
                files.setBootOption(path, option);
            } else if (option != 0) {
                omit(path, "the boot option " + option);
            }
        });
        inf.getTitle().ifPresent(title -> {
            boolean isStored = holdsTitle && files.isAcorns();
            if (isStored) {
                files.setTitle(path, title);
            }
            if (!title.stripTrailing().equals(isStored ? files.getTitle(path) : "")) {
                omit(path, "the title '" + title + "'");
            }
        });
        inf.getModified().filter(_ -> files.isAcorns()).ifPresent(time -> omit(path, "the modification time " + time));
        inf.describeUnusedFields().forEach(field -> omit(path, field));
    }

    private void listOmissions(Attributes requested, StoredFile stored) {
        Attributes actual = stored.attributes();
        // DFS stores 18 bits of an address, and reads those with both top bits set as FFFFxxxx.
        if (((requested.load() ^ actual.load()) & 0x3FFFF) != 0
                || ((requested.exec() ^ actual.exec()) & 0x3FFFF) != 0) {
            omit(
                    stored.path(),
                    String.format(Locale.ROOT, "the addresses %08X and %08X", requested.load(), requested.exec()));
        }
        int lostBits = requested.access() & ~actual.access();
        if (lostBits != 0) {
            omit(stored.path(), String.format(Locale.ROOT, "the access bits %02X", lostBits));
        }
    }

    private void omit(String path, String attribute) {
        omissions.add(PlainText.of((path.isEmpty() ? "" : path + ": ")
                + files.name().toUpperCase(Locale.ROOT) + " cannot hold " + attribute));
    }
}

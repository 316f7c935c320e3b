package org.trackzero.launcher.disk;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.trackzero.api.part.BadInputException;
import org.trackzero.filing.FilingSystem;
import org.trackzero.filing.InfFile;
import org.trackzero.filing.Inventory;
import org.trackzero.filing.StoredFile;
import org.trackzero.filing.Volume;
import org.trackzero.media.DiskFiles;
import org.trackzero.media.FileErrors;

/** Extracts files from a disk. It reads every file and checks every output path before it writes any. */
final class Extraction {
    /** Windows treats these names as devices, with any extension. */
    private static final Pattern DEVICE = Pattern.compile("(?i)(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");

    private final FilingSystem files;
    private final boolean withInf;
    private final Map<Path, byte[]> contents = new LinkedHashMap<>();
    private final Set<Path> outputDirectories = new LinkedHashSet<>();

    /** The output paths whose names came from the disk. None may be a symbolic link, which could point anywhere. */
    private final List<Path> derivedPaths = new ArrayList<>();

    private final Set<String> reservedPaths = new HashSet<>();
    private final List<byte[]> fileContents = new ArrayList<>();
    private final Map<Path, LocalDateTime> modificationTimes = new HashMap<>();
    private final List<String> errors = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    Extraction(FilingSystem files, boolean withInf) {
        this.files = files;
        this.withInf = withInf;
    }

    /** Adds the entries of one path. The first file gets the name {@code out}, unless that is a directory. */
    void addEntries(List<Inventory.Entry> entries, Path out) {
        Set<List<String>> directories = new HashSet<>();
        for (Inventory.Entry entry : entries) {
            List<String> steps = entry.file().steps();
            if (entry.file().folder()) {
                if (directories.add(steps)) {
                    addBelow(steps, out);
                }
            } else if (Files.isDirectory(out)) {
                add(entry, () -> reserveChildPath(out, steps.getLast()));
            } else {
                add(entry, () -> tryReservePath(out) ? out : findUnusedPath(out));
            }
        }
    }

    /** Adds the entries that match {@code wildcard}, in the directory {@code out}. No wildcard matches a separator. */
    void addMatches(String wildcard, Path out) {
        String character = files.isAcorns() ? "[^.]" : "[^/]";
        String glob = files.resolvePath(wildcard).replaceAll("\\*+", "*");
        // In DOS, *.* also matches a name with no extension.
        Pattern pattern = Pattern.compile(
                (files.isAcorns() ? glob : glob.replaceFirst("\\*\\.\\*$", "*"))
                        .chars()
                        .mapToObj(code -> code == '*'
                                ? character + "*"
                                : code == '?' || (code == '#' && files.isAcorns())
                                        ? character
                                        : Pattern.quote(Character.toString(code)))
                        .collect(Collectors.joining()),
                Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
        Inventory inventory = files.scan();
        List<Inventory.Entry> matches = inventory.entries().stream()
                .filter(entry -> pattern.matcher(entry.file().path()).matches())
                .toList();
        inventory.faults().forEach(fault -> errors.add(fault.message()));
        if (matches.isEmpty()) {
            errors.add("no file matches " + glob);
        } else {
            outputDirectories.add(out);
        }
        for (Inventory.Entry entry : matches) {
            List<String> steps = entry.file().steps();
            if (entry.file().folder()) {
                addBelow(steps, reserveChildPath(out, steps.getLast()));
            } else {
                add(entry, () -> reserveChildPath(out, steps.getLast()));
            }
        }
    }

    /** Adds the contents of the disk's directory {@code top}, recursively. */
    void addBelow(List<String> top, Path out) {
        Map<List<String>, Path> targets = new HashMap<>(Map.of(top, out));
        outputDirectories.add(out);
        Inventory inventory = files.scan();
        inventory.faults().stream()
                .filter(fault -> fault.steps().size() >= top.size()
                        && fault.steps().subList(0, top.size()).equals(top))
                .forEach(fault -> errors.add(fault.message()));
        for (Inventory.Entry entry : inventory.entries()) {
            StoredFile file = entry.file();
            List<String> steps = file.steps();
            if (steps.size() <= top.size() || !steps.subList(0, top.size()).equals(top)) {
                continue;
            }
            Path target = out;
            for (int depth = top.size() + 1; depth <= steps.size() - (file.folder() ? 0 : 1); depth++) {
                Path parent = target;
                target = targets.computeIfAbsent(
                        steps.subList(0, depth),
                        parentDirectory -> reserveChildPath(parent, parentDirectory.get(parentDirectory.size() - 1)));
                outputDirectories.add(target);
            }
            if (!file.folder()) {
                Path directory = target;
                add(entry, () -> reserveChildPath(directory, steps.getLast()));
            }
        }
        if (withInf) {
            listDirectoryAttributes(inventory).forEach((steps, inf) -> {
                if (steps.size() >= top.size() && steps.subList(0, top.size()).equals(top)) {
                    addDirectoryInf(
                            targets.computeIfAbsent(steps, _ -> reserveChildPath(out, steps.getLast())),
                            inf,
                            steps.equals(top));
                }
            });
        }
    }

    /** Returns the attributes of each readable directory, and of each volume that has a title or a boot option. */
    private Map<List<String>, InfFile> listDirectoryAttributes(Inventory inventory) {
        Map<List<String>, InfFile> attributes = new LinkedHashMap<>();
        for (Volume volume :
                inventory.faults().stream().anyMatch(fault -> fault.steps().isEmpty())
                        ? List.<Volume>of()
                        : files.volumes()) {
            if (volume.bootOption() != 0 || !volume.title().matches("\\$?")) {
                attributes.put(
                        volume.prefix().isEmpty()
                                ? List.of()
                                : List.of(volume.prefix().replaceAll("[:.]", "")),
                        InfFile.of(volume));
            }
        }
        inventory.entries().stream()
                .map(Inventory.Entry::file)
                .filter(file -> file.folder()
                        && inventory.faults().stream()
                                .noneMatch(fault -> fault.steps().equals(file.steps())))
                .forEach(file -> attributes.putIfAbsent(file.steps(), InfFile.of(file, files)));
        return attributes;
    }

    /** Nothing is created beside a directory that the user already has, such as the working directory. */
    private void addDirectoryInf(Path directory, InfFile attributes, boolean isTop) {
        Path inf = directory.resolveSibling(directory.getFileName() + ".inf");
        if (isTop && !derivedPaths.contains(directory) && Files.exists(directory) && !Files.exists(inf)) {
            notes.add("no .inf file is created for the existing directory " + directory + ", so this is omitted: "
                    + attributes.text(0).strip());
        } else {
            outputDirectories.add(directory);
            derivedPaths.add(inf);
            contents.put(inf, attributes.text(0).getBytes(StandardCharsets.US_ASCII));
        }
    }

    /** Returns one message for each directory whose attributes are not written. */
    List<String> getNotes() {
        return notes;
    }

    /** Returns one message for each file or directory that could not be read. */
    List<String> getErrors() {
        return errors.stream().distinct().toList();
    }

    /** Returns the contents of each intact file. */
    List<byte[]> listContents() {
        return fileContents;
    }

    private void add(Inventory.Entry entry, Supplier<Path> outputPath) {
        byte[] bytes;
        try {
            bytes = entry.read();
        } catch (BadInputException e) {
            errors.add(String.valueOf(e.getMessage()));
            return;
        }
        StoredFile file = entry.file();
        Path out = outputPath.get();
        fileContents.add(bytes);
        file.attributes().modified().ifPresent(time -> modificationTimes.put(out, time));
        contents.put(out, bytes);
        if (withInf) {
            Path inf = out.resolveSibling(out.getFileName() + ".inf");
            derivedPaths.add(inf);
            contents.put(inf, InfFile.of(file, files).text(bytes.length).getBytes(StandardCharsets.US_ASCII));
        }
    }

    /** Reserves an unused path directly in {@code parentDirectory}, for an untrusted {@code name}. */
    private Path reserveChildPath(Path parentDirectory, String name) {
        return findUnusedPath(parentDirectory.resolve(escapeName(name)));
    }

    private Path findUnusedPath(Path preferred) {
        Path target = preferred;
        for (int copy = 2; !tryReservePath(target); copy++) {
            target = preferred.resolveSibling(preferred.getFileName() + "~" + copy);
        }
        derivedPaths.add(target);
        return target;
    }

    /** Reserves {@code target} if it is unused. The comparison ignores case, as some file systems do. */
    private boolean tryReservePath(Path target) {
        String key = target.toString().toLowerCase(Locale.ROOT);
        return !(withInf && reservedPaths.contains(key + ".inf"))
                && reservedPaths.add(key)
                && (!withInf || reservedPaths.add(key + ".inf"));
    }

    /** Returns a name that is a plain file name on every system. Other characters become % and their code. */
    static String escapeName(String name) {
        StringBuilder escaped = new StringBuilder();
        for (int i = 0; i < name.length(); i++) {
            char letter = name.charAt(i);
            boolean atEdge = (i == 0 || i == name.length() - 1) && (letter == '.' || letter == ' ');
            boolean bad =
                    letter < ' ' || (letter > '~' && !isUsableLetter(letter)) || "/\\:*?\"<>|%".indexOf(letter) >= 0;
            boolean device = i == 0 && DEVICE.matcher(name).matches();
            escaped.append(atEdge || bad || device ? String.format(Locale.ROOT, "%%%02X", (int) letter) : letter);
        }
        return name.isEmpty() ? "%" : escaped.toString();
    }

    /** Returns whether a non-ASCII character is a letter that this system's file names can have. */
    private static boolean isUsableLetter(char letter) {
        try {
            return Character.isLetter(letter) && Path.of(String.valueOf(letter)).getNameCount() == 1;
        } catch (InvalidPathException _) {
            return false;
        }
    }

    void write(boolean force, Path image) {
        derivedPaths.stream().filter(Files::isSymbolicLink).findFirst().ifPresent(link -> {
            throw new BadInputException(
                    link + ": is a symbolic link; a file from a disk is never written through a link");
        });
        for (Path file : contents.keySet()) {
            if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && (!force || isSame(file, image))) {
                throw new BadInputException(file
                        + (isSame(file, image)
                                ? ": is the image file itself"
                                : ": the file exists; add --force to replace it"));
            }
        }
        for (Path parentDirectory : outputDirectories) {
            try {
                Files.createDirectories(parentDirectory);
            } catch (IOException e) {
                throw FileErrors.refusal(parentDirectory + ": cannot be created", e);
            }
        }
        contents.forEach(DiskFiles::writeAtomically);
        modificationTimes.forEach((file, time) -> {
            try {
                Files.setLastModifiedTime(
                        file, FileTime.from(time.atZone(ZoneId.systemDefault()).toInstant()));
            } catch (IOException e) {
                throw FileErrors.refusal(file + ": cannot set the modification time", e);
            }
        });
    }

    private static boolean isSame(Path file, Path image) {
        try {
            return Files.isSameFile(file, image);
        } catch (IOException danglingLink) {
            return false;
        }
    }
}

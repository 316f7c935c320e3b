package org.trackzero.media.packing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.image.ImageShape;

/**
 * An image's name, with the selectors that may follow it: {@code games.zip@two.st} or {@code games.zip@2} selects an
 * entry, {@code disk.img@ssd} a format, and {@code disk.st@82x2x10} a geometry. Immutable.
 */
public final class ImageName {
    private static final Pattern GEOMETRY =
            Pattern.compile("(.+)@(\\d{1,3})x(\\d{1,3})x(\\d{1,3})(-seq)?", Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
    private static final Pattern FORMAT =
            Pattern.compile("(.+)@([a-z][a-z0-9-]*)", Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
    private static final Pattern ENTRY = Pattern.compile("(.+?\\.zip)@(.+)", Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

    private static final Pattern DISK_NUMBER = Pattern.compile("(.+)@(\\d{1,4})", Pattern.DOTALL);

    private final String typed;
    private String file;
    private @Nullable String entry;
    private @Nullable String format;
    private @Nullable ImageShape geometry;

    private ImageName(String typed) {
        this.typed = typed;
        file = typed;
    }

    /** The file that a path denotes: itself if it exists, and else itself without its selectors. */
    public static Path fileOf(Path path) {
        return path.getFileSystem().getPath(of(path).file);
    }

    public static ImageName of(Path path) {
        return Files.exists(path) ? new ImageName(path.toString()) : parse(path.toString());
    }

    public static ImageName parse(String typed) {
        ImageName name = new ImageName(typed);
        name.parseGeometry();
        Matcher format = FORMAT.matcher(name.file);
        if (format.matches()) {
            name.file = format.group(1);
            name.format = format.group(2).toLowerCase(Locale.ROOT);
            name.parseGeometry();
        }
        Matcher entry = ENTRY.matcher(name.file);
        if (entry.matches()) {
            name.file = entry.group(1);
            name.entry = entry.group(2).replace('\\', '/');
        } else {
            Matcher number = DISK_NUMBER.matcher(name.file);
            if (number.matches()) {
                name.file = number.group(1);
                name.entry = number.group(2);
            }
        }
        return name;
    }

    /** The same file and entry, in a format that records its own geometry or detects it. */
    public ImageName withFormat(String chosen) {
        ImageName name = new ImageName(typed);
        name.file = file;
        name.entry = entry;
        name.format = chosen;
        return name;
    }

    private void parseGeometry() {
        Matcher given = GEOMETRY.matcher(file);
        if (geometry == null && given.matches()) {
            file = given.group(1);
            geometry = new ImageShape(
                    Integer.parseInt(given.group(2)),
                    Integer.parseInt(given.group(3)),
                    Integer.parseInt(given.group(4)),
                    given.group(5) != null);
        }
    }

    public String file() {
        return file;
    }

    /** Returns what selects an image in the file: a zip entry, a disk number, or both as in {@code two.d88@2}. */
    public Optional<String> entry() {
        return Optional.ofNullable(entry);
    }

    /** Returns the part of {@link #entry} that selects an entry of a zip. */
    public Optional<String> getZipEntry() {
        return entry().filter(_ -> isZip())
                .map(selector -> DISK_NUMBER.matcher(selector).replaceFirst("$1"));
    }

    /** Returns the part of {@link #entry} that selects one disk of a D88 file, from 1. */
    public Optional<Integer> getDiskNumber() {
        return entry().map(selector -> DISK_NUMBER.matcher(isZip() ? selector : file + "@" + selector))
                .filter(Matcher::matches)
                .map(number -> Integer.parseInt(number.group(2)));
    }

    private boolean isZip() {
        return ImageBytes.extensionOf(file).equals("zip");
    }

    /** Returns the name of the image inside the file, which is the file's own without any {@code .gz} or {@code .zip}. */
    public String getInnerName() {
        String baseName = file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1);
        return getZipEntry().orElse(baseName.replaceFirst("(?i)\\.(gz|zip)$", ""));
    }

    public Optional<String> format() {
        return Optional.ofNullable(format);
    }

    public Optional<ImageShape> geometry() {
        return Optional.ofNullable(geometry);
    }

    /** The name as it was typed. */
    @Override
    public String toString() {
        return typed;
    }
}

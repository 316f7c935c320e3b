package org.trackzero.packaging;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The archives that the build has made. */
final class Archive {
    static final String NAME = "trackzero-" + System.getProperty("trackzero.version");

    private Archive() {}

    static Path file(String extension) {
        return Shell.ROOT.resolve("distribution/target/" + NAME + extension);
    }

    /** Unpacks the zip into a directory, and gives the installation. */
    static Path unzip(Path directory) throws IOException {
        try (ZipFile zip = new ZipFile(file(".zip").toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (!entry.isDirectory()) {
                    Path file = directory.resolve(entry.getName());
                    Files.createDirectories(file.getParent());
                    Files.copy(zip.getInputStream(entry), file);
                }
            }
        }
        return directory.resolve(NAME);
    }

    /** The jars of Trackzero's modules in a built checkout. */
    static List<Path> moduleJars(Path checkout) throws IOException {
        try (Stream<Path> files = Files.find(
                checkout,
                5,
                (file, attributes) -> checkout.relativize(file)
                        .toString()
                        .replace('\\', '/')
                        .matches("(?!verification|target|examples).*/target/trackzero-[^/]*(\\d|SNAPSHOT)\\.jar"))) {
            return files.sorted().toList();
        }
    }
}

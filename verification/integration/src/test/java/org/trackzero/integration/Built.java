package org.trackzero.integration;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Where the build leaves the installation. */
public final class Built {
    public static final Path ROOT = Path.of(System.getProperty("trackzero.root"));
    public static final Path HOME = ROOT.resolve("launcher/target/trackzero");

    private Built() {}

    /** The jars in directories of the installation. */
    public static List<Path> jars(String... directories) {
        List<Path> jars = new ArrayList<>();
        for (String directory : directories) {
            try (Stream<Path> files = Files.list(HOME.resolve(directory))) {
                files.filter(file -> file.toString().endsWith(".jar")).sorted().forEach(jars::add);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return jars;
    }

    /** A jar's name with neither the project's prefix nor the extension; empty for a third party's jar. */
    public static Optional<String> module(Path jar) {
        Matcher name = Pattern.compile("trackzero-(.*)\\.jar")
                .matcher(jar.getFileName().toString());
        return name.matches() ? Optional.of(name.group(1)) : Optional.empty();
    }
}

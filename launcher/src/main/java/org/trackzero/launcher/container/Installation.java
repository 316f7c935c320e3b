package org.trackzero.launcher.container;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.osgi.framework.Constants;

/**
 * The directories that Trackzero runs from. {@code lib} is the class path, {@code bundles} is for the framework, and
 * {@code lib/connect} has a copy of each shipped bundle, which stays valid while a user overwrites the original.
 */
public final class Installation {
    /** Felix exports its own packages, and the launcher's other libraries are private. */
    private static final String SHARED = "(org\\.trackzero|org\\.osgi\\.service\\.log).*";

    /** The launcher calls this bundle's services, so its manifest adds the bundle's copy to the class path. */
    private static final String RUNTIME = "trackzero-runtime.jar";

    private final Path home;
    private final Path copyDirectory;

    private Installation(Path home) {
        this.home = home;
        copyDirectory = home.resolve("lib").resolve("connect");
    }

    /** The installation whose {@code lib} directory holds this class. */
    static Installation find() {
        try {
            Path jar = Path.of(connectToOwnJar().getJarFileURL().toURI());
            return new Installation(jar.resolveSibling("..").normalize());
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("cannot find the installation", e);
        }
    }

    /** The release, such as {@code 0.3.0}. */
    public static String readVersion() throws IOException {
        return connectToOwnJar().getMainAttributes().getValue("Implementation-Version");
    }

    /** A class's code source and package would name the directory in which the AOT cache was created. */
    private static JarURLConnection connectToOwnJar() throws IOException {
        URL ownClass = Objects.requireNonNull(Installation.class.getResource("Installation.class"));
        return (JarURLConnection) ownClass.openConnection();
    }

    /** The jars in {@code bundles}, or in a directory below it. */
    List<Path> bundles(String... below) throws IOException {
        return jars(Path.of(home.resolve("bundles").toString(), below));
    }

    /** Whether {@code bundles} has the shipped jars, unchanged, and no others. */
    boolean hasOnlyShippedBundles() throws IOException {
        List<Path> jars = bundles();
        if (!jars.stream().map(this::getCopy).toList().equals(jars(copyDirectory))) {
            return false;
        }
        for (Path jar : jars) {
            if (computeChecksum(jar) != computeChecksum(getCopy(jar))) {
                return false;
            }
        }
        return true;
    }

    /**
     * Returns the copy of each jar in {@code bundles}, or an empty map unless all have one on the class path. A class from
     * there is bound to the other copies, whatever the framework has resolved.
     */
    Map<Path, Path> findClassPathCopies() throws IOException {
        Map<Path, Path> copies = bundles().stream().collect(Collectors.toMap(jar -> jar, this::getCopy));
        Set<Path> classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(Path::of)
                .collect(Collectors.toSet());
        return classPath.containsAll(copies.values()) && hasOnlyShippedBundles() ? copies : Map.of();
    }

    /** Unlike {@link Files#mismatch}, this runs natively, so it is fast before the compilers have started. */
    private static long computeChecksum(Path jar) throws IOException {
        try (InputStream in = new FileInputStream(jar.toFile())) {
            CRC32 checksum = new CRC32();
            checksum.update(in.readAllBytes());
            return checksum.getValue();
        }
    }

    private Path getCopy(Path jar) {
        return copyDirectory.resolve(jar.getFileName());
    }

    /** What the class path exports. Bundles get these packages from there, so that both sides use the same classes. */
    String sharedPackages() throws IOException {
        List<String> exports = new ArrayList<>();
        List<Path> classPath = new ArrayList<>(jars(home.resolve("lib")));
        classPath.add(copyDirectory.resolve(RUNTIME));
        for (Path path : classPath) {
            try (JarFile jar = new JarFile(path.toFile(), false)) {
                Manifest manifest = jar.getManifest();
                String packages =
                        manifest == null ? null : manifest.getMainAttributes().getValue(Constants.EXPORT_PACKAGE);
                if (packages != null && packages.matches(SHARED)) {
                    exports.add(packages);
                }
            }
        }
        return String.join(",", exports);
    }

    static List<Path> jars(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .toList();
        }
    }
}

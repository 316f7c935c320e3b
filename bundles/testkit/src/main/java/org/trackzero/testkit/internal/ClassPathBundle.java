package org.trackzero.testkit.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/** A jar, or a build's or IDE's directory of classes, whose manifest makes it a bundle. */
public record ClassPathBundle(Path path, Manifest manifest) {
    static final Set<String> SERVICES = Set.of(
            "org.apache.felix.scr",
            "org.apache.felix.configadmin",
            "org.osgi.service.component",
            "org.osgi.util.function",
            "org.osgi.util.promise");

    /** These need a terminal or a shell. */
    private static final Set<String> EXCLUDED = Set.of("org.trackzero.launcher", "org.trackzero.console");

    /** In the order of the class path. Of two with one name, the first counts, as it does for classes. */
    public static List<ClassPathBundle> all() {
        Map<String, ClassPathBundle> found = new LinkedHashMap<>();
        try {
            ClassLoader loader = Objects.requireNonNull(ClassPathBundle.class.getClassLoader());
            for (URL url : Collections.list(loader.getResources(JarFile.MANIFEST_NAME))) {
                if (url.toString().matches("(jar:)?file:.*")) {
                    ClassPathBundle bundle = at(url);
                    found.putIfAbsent(bundle.name(), bundle);
                }
            }
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("cannot read the class path", e);
        }
        found.keySet().removeIf(name -> name.isEmpty() || EXCLUDED.contains(name));
        return List.copyOf(found.values());
    }

    private static ClassPathBundle at(URL manifest) throws IOException, URISyntaxException {
        Path path = manifest.openConnection() instanceof JarURLConnection jar
                ? Path.of(jar.getJarFileURL().toURI())
                : Path.of(manifest.toURI().resolve(".."));
        try (InputStream in = manifest.openStream()) {
            return new ClassPathBundle(path, new Manifest(in));
        }
    }

    String name() {
        return header("Bundle-SymbolicName").replaceFirst(";.*", "").strip();
    }

    String exports() {
        return header("Export-Package");
    }

    private String header(String name) {
        Attributes headers = manifest.getMainAttributes();
        return Objects.requireNonNullElse(headers.getValue(name), "");
    }

    /** Whether the bundle has an effect when it is started, or is required by one that has. */
    public boolean mustRun() {
        return SERVICES.contains(name()) || !header("Service-Component").isEmpty();
    }

    public boolean isTrackzero() {
        return name().startsWith("org.trackzero.");
    }

    /** The bundle as a jar. */
    public InputStream open() {
        try {
            return new ByteArrayInputStream(Files.isDirectory(path) ? packed() : Files.readAllBytes(path));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private byte[] packed() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JarOutputStream jar = new JarOutputStream(bytes, manifest);
                Stream<Path> files = Files.walk(path)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String name = path.relativize(file).toString().replace('\\', '/');
                if (!name.equals(JarFile.MANIFEST_NAME)) {
                    jar.putNextEntry(new JarEntry(name));
                    Files.copy(file, jar);
                }
            }
        }
        return bytes.toByteArray();
    }
}

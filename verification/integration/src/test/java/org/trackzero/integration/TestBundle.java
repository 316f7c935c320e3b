package org.trackzero.integration;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.osgi.framework.BundleActivator;

/** Packs test classes as a third party's bundle, which sees nothing of the project but its API. */
public final class TestBundle {
    private static final String IMPORTS = Stream.of("bus", "cable", "host", "part", "time", "wire")
            .map(name -> ",org.trackzero.api." + name)
            .collect(Collectors.joining("", "org.osgi.framework", ""));

    private TestBundle() {}

    /** The bundle's name is the activator's class name, in lower case, after {@code example.}. */
    public static Path write(Path jar, Class<? extends BundleActivator> activator, Class<?>... others)
            throws IOException {
        return write(jar, IMPORTS, activator, others);
    }

    public static Path write(Path jar, String imports, Class<? extends BundleActivator> activator, Class<?>... others)
            throws IOException {
        Manifest manifest = new Manifest();
        Attributes headers = manifest.getMainAttributes();
        headers.putValue("Manifest-Version", "1.0");
        headers.putValue("Bundle-ManifestVersion", "2");
        headers.putValue(
                "Bundle-SymbolicName", "example." + activator.getSimpleName().toLowerCase(Locale.ROOT));
        headers.putValue("Bundle-Activator", activator.getName());
        headers.putValue("Import-Package", imports);
        List<Class<?>> classes = Stream.concat(Stream.of(activator), Stream.of(others))
                .flatMap(outer -> Stream.of(outer.getNestMembers()))
                .toList();
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
            for (Class<?> type : classes) {
                String name = type.getName().replace('.', '/') + ".class";
                out.putNextEntry(new JarEntry(name));
                try (InputStream in = type.getClassLoader().getResourceAsStream(name)) {
                    in.transferTo(out);
                }
            }
        }
        return jar;
    }
}

package org.trackzero.runtime.impl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.Version;

class BundleJarTest {
    @TempDir
    Path directory;

    private Path jar(Map<String, String> headers) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        headers.forEach(manifest.getMainAttributes()::putValue);
        Path jar = directory.resolve("a.jar");
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
        return jar;
    }

    @Test
    void theNameHasNoDirectives() throws IOException {
        Path jar = jar(Map.of("Bundle-SymbolicName", "my.drive ;singleton:=true", "Bundle-Version", "1.2"));
        assertThat(BundleJar.read(jar)).isEqualTo(new BundleJar(jar, "my.drive", new Version(1, 2, 0)));
    }

    @Test
    void whatIsNoBundleIsRefusedWithTheCause() throws IOException {
        Path plain = jar(Map.of());
        Path text = Files.writeString(directory.resolve("b.jar"), "words");
        assertThatThrownBy(() -> BundleJar.read(plain)).hasMessageStartingWith(plain + ": is not a bundle");
        assertThatThrownBy(() -> BundleJar.read(text)).hasMessageStartingWith(text + ": is not a jar");
        assertThatThrownBy(() -> BundleJar.read(directory)).hasMessageContaining("is a directory");
    }
}

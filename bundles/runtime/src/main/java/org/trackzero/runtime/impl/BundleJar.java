package org.trackzero.runtime.impl;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipException;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;
import org.trackzero.api.part.BadInputException;

/** A jar that a user named, and the bundle that its manifest declares. */
record BundleJar(Path path, String name, Version version) {
    /** Throws {@link BadInputException} if the file is missing or no bundle. */
    static BundleJar read(Path path) {
        if (!Files.isRegularFile(path)) {
            throw new BadInputException(
                    path + (Files.isDirectory(path) ? ": is a directory, not a jar" : ": no such file"));
        }
        try (JarFile jar = new JarFile(path.toFile(), false)) {
            Manifest manifest = jar.getManifest();
            Attributes headers = manifest == null ? new Attributes() : manifest.getMainAttributes();
            String name = headers.getValue(Constants.BUNDLE_SYMBOLICNAME);
            if (name == null) {
                throw new BadInputException(path + ": is not a bundle: its manifest has no Bundle-SymbolicName");
            }
            Version version = Version.parseVersion(headers.getValue(Constants.BUNDLE_VERSION));
            return new BundleJar(path, name.replaceFirst(";.*", "").strip(), version);
        } catch (ZipException e) {
            throw new BadInputException(path + ": is not a jar, or is damaged", e);
        } catch (IOException | IllegalArgumentException e) {
            throw new BadInputException(path + ": cannot be read as a bundle: " + e.getMessage(), e);
        }
    }

    String location() {
        return path.toAbsolutePath().normalize().toUri().toString();
    }

    InputStream open() throws IOException {
        return Files.newInputStream(path);
    }
}

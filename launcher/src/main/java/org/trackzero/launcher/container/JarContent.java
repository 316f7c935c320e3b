package org.trackzero.launcher.container;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.connect.ConnectContent;

/** The entries of a connected bundle. */
final class JarContent implements ConnectContent {
    private final Path path;
    private final Supplier<Optional<ClassLoader>> classLoader;
    private volatile @Nullable ZipFile openJar;

    JarContent(Path path, Supplier<Optional<ClassLoader>> classLoader) {
        this.path = path;
        this.classLoader = classLoader;
    }

    @Override
    public Optional<Map<String, String>> getHeaders() {
        return Optional.empty();
    }

    @Override
    public Iterable<String> getEntries() {
        return getJar().stream().map(ZipEntry::getName).toList();
    }

    @Override
    public Optional<ConnectEntry> getEntry(String name) {
        ZipFile jar = getJar();
        return Optional.ofNullable(jar.getEntry(name)).map(entry -> new Entry(jar, entry));
    }

    @Override
    public Optional<ClassLoader> getClassLoader() {
        return classLoader.get();
    }

    @Override
    public void open() throws IOException {
        openJar = new ZipFile(path.toFile());
    }

    @Override
    public void close() throws IOException {
        getJar().close();
    }

    private ZipFile getJar() {
        return Objects.requireNonNull(openJar, "the bundle's content has not been opened");
    }

    private record Entry(ZipFile jar, ZipEntry entry) implements ConnectEntry {
        @Override
        public String getName() {
            return entry.getName();
        }

        @Override
        public long getContentLength() {
            return entry.getSize();
        }

        @Override
        public long getLastModified() {
            // Converting the entry's local time would load the time zone rules.
            return 0;
        }

        @Override
        public InputStream getInputStream() throws IOException {
            return jar.getInputStream(entry);
        }
    }
}

package org.trackzero.runtime.impl;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleEvent;
import org.osgi.framework.SynchronousBundleListener;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.trackzero.runtime.BundleEvents;

/** Translates the framework's bundle events. It is activated only when something uses the service. */
@Component
public final class BundleEventsComponent implements BundleEvents {
    private static final Map<Integer, Type> TYPES = Map.of(
            BundleEvent.INSTALLED, Type.INSTALLED,
            BundleEvent.STARTED, Type.STARTED,
            BundleEvent.STOPPED, Type.STOPPED,
            BundleEvent.UPDATED, Type.UPDATED,
            BundleEvent.UNINSTALLED, Type.UNINSTALLED);

    private final BundleContext context;
    private final List<Consumer<Event>> listeners = new CopyOnWriteArrayList<>();
    private final SynchronousBundleListener frameworkListener = this::notifyListeners;

    @Activate
    public BundleEventsComponent(BundleContext context) {
        this.context = context;
        context.addBundleListener(frameworkListener);
    }

    @Deactivate
    void deactivate() {
        context.removeBundleListener(frameworkListener);
    }

    private void notifyListeners(BundleEvent change) {
        Type type = TYPES.get(change.getType());
        if (type != null && !listeners.isEmpty()) {
            Event event = createEvent(type, change.getBundle());
            listeners.forEach(listener -> listener.accept(event));
        }
    }

    private static Event createEvent(Type type, Bundle bundle) {
        byte[] jar = type == Type.INSTALLED || type == Type.UPDATED ? createJar(bundle) : new byte[0];
        return new Event(type, String.valueOf(bundle.getSymbolicName()), jar::clone);
    }

    /** The bundle's own file may already have been replaced or deleted, so its entries are read from the framework. */
    private static byte[] createJar(Bundle bundle) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            copyEntry(bundle, JarFile.MANIFEST_NAME, zip);
            copyDirectory(bundle, "/", zip);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void copyDirectory(Bundle bundle, String directory, ZipOutputStream zip) throws IOException {
        for (String path : Collections.list(
                Objects.requireNonNullElse(bundle.getEntryPaths(directory), Collections.emptyEnumeration()))) {
            if (path.endsWith("/")) {
                copyDirectory(bundle, path, zip);
            } else if (!path.equals(JarFile.MANIFEST_NAME)) {
                copyEntry(bundle, path, zip);
            }
        }
    }

    private static void copyEntry(Bundle bundle, String path, ZipOutputStream zip) throws IOException {
        URL entry = bundle.getEntry(path);
        if (entry != null) {
            try (InputStream in = entry.openStream()) {
                zip.putNextEntry(new ZipEntry(path));
                in.transferTo(zip);
            }
        }
    }

    @Override
    public List<Event> getUserBundles() {
        String ownDirectory = context.getBundle().getLocation().replaceFirst("[^/]*$", "");
        return Stream.of(context.getBundles())
                .filter(bundle -> bundle.getState() == Bundle.ACTIVE)
                .filter(bundle -> bundle.getLocation().startsWith("file:")
                        && !bundle.getLocation().startsWith(ownDirectory))
                .map(bundle -> createEvent(Type.INSTALLED, bundle))
                .toList();
    }

    @Override
    public void addListener(Consumer<Event> listener) {
        listeners.add(listener);
    }

    @Override
    public void removeListener(Consumer<Event> listener) {
        listeners.remove(listener);
    }
}

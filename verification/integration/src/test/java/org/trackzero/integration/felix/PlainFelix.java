package org.trackzero.integration.felix;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;
import org.osgi.util.tracker.ServiceTracker;

/**
 * A user's own container: Felix, File Install on a directory, and a cache that outlives it. It shares no class with
 * its bundles, so it calls them by reflection.
 */
public final class PlainFelix implements AutoCloseable {
    private static final long TIMEOUT_MILLISECONDS = 30_000;

    private final Framework framework;

    /** Watches {@code etc} in the directory. */
    PlainFelix(Path directory, List<Path> jars) throws BundleException {
        framework = ServiceLoader.load(FrameworkFactory.class)
                .findFirst()
                .orElseThrow()
                .newFramework(Map.of(
                        Constants.FRAMEWORK_STORAGE,
                        directory.resolve("cache").toString(),
                        "felix.service.urlhandlers",
                        "false",
                        "felix.fileinstall.dir",
                        directory.resolve("etc").toString(),
                        "felix.fileinstall.tmpdir",
                        directory.resolve("tmp").toString(),
                        // It rewrites a file in place after reading it. A quicker scan can meet that, and empty the
                        // file.
                        "felix.fileinstall.poll",
                        "500"));
        framework.start();
        List<Bundle> bundles = new ArrayList<>();
        for (Path jar : jars) {
            bundles.add(framework.getBundleContext().installBundle(jar.toUri().toString()));
        }
        try {
            for (Bundle bundle : bundles) {
                bundle.start();
            }
        } catch (BundleException e) {
            // Its threads would keep the process alive.
            framework.stop();
            throw e;
        }
    }

    /**
     * Takes a directory and jars, changes a key of the machine that the directory configures, and prints the machine's
     * keys.
     */
    public static void main(String[] arguments) throws Throwable {
        List<Path> jars = Arrays.stream(arguments).skip(1).map(Path::of).toList();
        try (PlainFelix felix = new PlainFelix(Path.of(arguments[0]), jars)) {
            felix.await("org.trackzero.machine.Machine", "(host=*)");
            Object managed = felix.await("org.trackzero.runtime.ManagedMachine", "(base=*)");
            Class<?> type = managed.getClass().getInterfaces()[0];
            // Reflection would load every class in the interface's methods. Compiled code, like this, does not.
            MethodHandles.publicLookup()
                    .findVirtual(type, "set", MethodType.methodType(void.class, String.class, String.class))
                    .invoke(managed, "drive.1", "525-40ss");
            System.out.println(call(felix.await("org.trackzero.machine.Machine", "(host=*)"), "spec"));
        }
    }

    /** Waits for a service whose properties match a filter. */
    Object await(String type, String filter) throws Exception {
        ServiceTracker<Object, Object> tracker = new ServiceTracker<>(
                framework.getBundleContext(),
                framework.getBundleContext().createFilter("(&(objectClass=" + type + ")" + filter + ")"),
                null);
        tracker.open(true);
        return Objects.requireNonNull(tracker.waitForService(TIMEOUT_MILLISECONDS), "no " + type + filter);
    }

    /** Calls a method of a service's interface, or of a public class, with strings. */
    static Object call(Object service, String method, String... strings) throws Exception {
        Class<?>[] types = new Class<?>[strings.length];
        Arrays.fill(types, String.class);
        Class<?> own = service.getClass();
        Class<?> type = Modifier.isPublic(own.getModifiers()) ? own : own.getInterfaces()[0];
        try {
            return type.getMethod(method, types).invoke(service, (Object[]) strings);
        } catch (InvocationTargetException e) {
            throw (Exception) e.getCause();
        }
    }

    @Override
    public void close() throws BundleException, InterruptedException {
        framework.stop();
        framework.waitForStop(TIMEOUT_MILLISECONDS);
    }
}

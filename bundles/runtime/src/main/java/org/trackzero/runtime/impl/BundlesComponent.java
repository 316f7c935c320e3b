package org.trackzero.runtime.impl;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.FrameworkEvent;
import org.osgi.framework.startlevel.BundleStartLevel;
import org.osgi.framework.wiring.FrameworkWiring;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.trackzero.api.part.BadInputException;
import org.trackzero.machine.Catalog;
import org.trackzero.runtime.Bundles;
import org.trackzero.runtime.Machines;
import org.trackzero.subsystem.text.Names;

/** Changes bundles through the framework, and converts its exceptions to messages. */
@Component
public final class BundlesComponent implements Bundles {
    private static final Pattern MISSING_PACKAGE = Pattern.compile("\\(osgi\\.wiring\\.package=([^)]+)\\)");

    /** The system bundle's context, which stays valid even when the bundle that is changed is this one. */
    private final BundleContext framework;

    private final Catalog catalog;
    /**
     * The jar that each bundle was last installed from, by name, if its location does not name that jar or it was
     * uninstalled.
     */
    private final Map<String, Path> sources = new ConcurrentHashMap<>();

    private interface Change {
        void apply() throws BundleException, IOException;
    }

    @Activate
    public BundlesComponent(BundleContext context, @Reference Machines machines) {
        catalog = machines.catalog();
        framework = context.getBundle(Constants.SYSTEM_BUNDLE_LOCATION).getBundleContext();
    }

    @Override
    public void install(List<String> jars) {
        List<BundleJar> checked = jars.stream().map(this::findJarToInstall).toList();
        List<Bundle> added = new ArrayList<>();
        try {
            for (BundleJar jar : checked) {
                Optional<Bundle> same = findSameVersion(jar);
                if (same.isPresent()) {
                    replace(same.get(), jar);
                } else {
                    applyChange(jar.path().toString(), "be installed", () -> added.add(installJar(jar)));
                }
            }
            checked.forEach(
                    jar -> start(findSameVersion(jar).orElseThrow(), jar.path().toString()));
        } catch (BadInputException e) {
            added.forEach(bundle -> applyChange(bundle.getSymbolicName(), "be uninstalled", bundle::uninstall));
            throw e;
        }
    }

    private BundleJar findJarToInstall(String typed) {
        Optional<Path> known = Optional.ofNullable(sources.get(typed))
                .or(() -> findByNameOrId(typed).flatMap(this::findSourceJar));
        return BundleJar.read(known.orElseGet(() -> parsePath(typed)));
    }

    private Bundle installJar(BundleJar jar) throws BundleException, IOException {
        // The file may have been rebuilt as another bundle since an earlier one was installed from it.
        String location = framework.getBundle(jar.location()) == null
                ? jar.location()
                : jar.location() + "#" + jar.name() + "-" + jar.version();
        sources.put(jar.name(), jar.path());
        try (InputStream in = jar.open()) {
            return framework.installBundle(location, in);
        }
    }

    @Override
    public void start(String bundle) {
        start(requireBundle(bundle), bundle);
    }

    private static void start(Bundle bundle, String typed) {
        if (bundle.getHeaders("").get(Constants.FRAGMENT_HOST) == null) {
            applyChange(typed, "start", bundle::start);
        }
    }

    @Override
    public void stop(String bundle) {
        catalog.change(() -> applyChange(bundle, "stop", requireBundle(bundle)::stop));
    }

    @Override
    public void update(String typed) {
        Bundle bundle = requireBundle(typed);
        Optional<Path> source =
                findByNameOrId(typed).isPresent() ? findSourceJar(bundle) : Optional.of(parsePath(typed));
        if (source.isPresent()) {
            replace(bundle, BundleJar.read(source.get()));
        } else {
            reload(bundle, typed, bundle::update);
        }
    }

    private void replace(Bundle bundle, BundleJar jar) {
        sources.put(jar.name(), jar.path());
        reload(bundle, jar.path().toString(), () -> {
            try (InputStream in = jar.open()) {
                bundle.update(in);
            }
        });
    }

    private void reload(Bundle bundle, String typed, Change update) {
        catalog.change(() -> stopUpdateAndStart(bundle, typed, update));
    }

    /** An update would restart the bundle itself, but would not report a failure to start. */
    private void stopUpdateAndStart(Bundle bundle, String typed, Change update) {
        // One whose last update could not start is not active, but is still meant to run.
        boolean toRun = bundle.getState() == Bundle.ACTIVE
                || bundle.adapt(BundleStartLevel.class).isPersistentlyStarted();
        if (toRun) {
            applyChange(typed, "stop", bundle::stop);
        }
        try {
            applyChange(typed, "be updated", update);
            refresh(bundle);
        } finally {
            if (toRun) {
                start(bundle, typed);
            }
        }
    }

    @Override
    public void uninstall(String typed) {
        Bundle bundle = requireBundle(typed);
        findSourceJar(bundle).ifPresent(path -> sources.put(bundle.getSymbolicName(), path));
        catalog.change(() -> applyChange(typed, "be uninstalled", bundle::uninstall));
        refresh(bundle);
    }

    /** Rewires the bundles that used the old classes, so that those can be garbage-collected. */
    private void refresh(Bundle bundle) {
        CompletableFuture<FrameworkEvent> done = new CompletableFuture<>();
        framework.getBundle().adapt(FrameworkWiring.class).refreshBundles(List.of(bundle), done::complete);
        Requests.await(done, "the framework");
    }

    @Override
    public List<String> names() {
        return streamInstalled()
                .map(Bundle::getSymbolicName)
                .sorted()
                .distinct()
                .toList();
    }

    private Stream<Bundle> streamInstalled() {
        return Arrays.stream(framework.getBundles())
                .filter(bundle ->
                        bundle.getBundleId() != Constants.SYSTEM_BUNDLE_ID && bundle.getSymbolicName() != null);
    }

    private Optional<Bundle> findByNameOrId(String nameOrId) {
        return streamInstalled()
                .filter(bundle -> bundle.getSymbolicName().equalsIgnoreCase(nameOrId)
                        || Long.toString(bundle.getBundleId()).equals(nameOrId))
                .max(Comparator.comparingLong(Bundle::getBundleId));
    }

    private Optional<Bundle> findSameVersion(BundleJar jar) {
        return streamInstalled()
                .filter(bundle -> bundle.getSymbolicName().equals(jar.name())
                        && bundle.getVersion().equals(jar.version()))
                .findFirst();
    }

    private Bundle requireBundle(String typed) {
        return findByNameOrId(typed).orElseGet(() -> {
            if (!typed.toLowerCase(Locale.ROOT).endsWith(".jar") && !Files.isRegularFile(parsePath(typed))) {
                throw new BadInputException(Names.unknown("bundle", typed, names()));
            }
            BundleJar jar = BundleJar.read(parsePath(typed));
            return findSameVersion(jar)
                    .or(() -> findByNameOrId(jar.name()))
                    .orElseThrow(
                            () -> new BadInputException(typed + ": its bundle, " + jar.name() + ", is not installed"));
        });
    }

    private Optional<Path> findSourceJar(Bundle bundle) {
        String location = bundle.getLocation();
        try {
            return Optional.ofNullable(sources.get(bundle.getSymbolicName()))
                    .or(() -> location.startsWith("file:")
                            ? Optional.of(Path.of(URI.create(location)))
                            : Optional.empty());
        } catch (IllegalArgumentException notAFileUri) {
            return Optional.empty();
        }
    }

    private static Path parsePath(String typed) {
        try {
            return Path.of(typed);
        } catch (InvalidPathException e) {
            throw new BadInputException(Names.quote(typed) + " is not a file name", e);
        }
    }

    private static void applyChange(String subject, String verb, Change change) {
        try {
            change.apply();
        } catch (BundleException | IOException e) {
            throw new BadInputException(subject + ": cannot " + verb + ": " + describeFailure(e), e);
        }
    }

    private static String describeFailure(Exception failure) {
        String message = String.valueOf(failure.getMessage());
        Matcher missing = MISSING_PACKAGE.matcher(message);
        if (missing.find()) {
            return "no bundle exports a compatible version of package " + missing.group(1);
        }
        return message.replaceFirst("(?s) Unresolved requirements:.*", "").replaceAll("\\s+", " ")
                + (failure.getCause() == null ? "" : " (" + failure.getCause() + ")");
    }
}

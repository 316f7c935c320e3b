package org.trackzero.launcher.container;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.Version;
import org.trackzero.api.part.BadInputException;
import org.trackzero.runtime.Bundles;

/**
 * Installs the jars that File Install finds in a directory. Left to itself, that would pass over a damaged jar in
 * silence, and would uninstall a bundle when one of several copies of its jar goes.
 */
final class DeployDirectory {
    private static final String HOOK = "org.apache.felix.fileinstall.ArtifactInstaller";

    private record Identity(String name, Version version) {}

    private final EmbeddedFelix felix;
    private final Bundles bundles;
    private final Consumer<String> messages;

    /** Every jar that is to be had. Of several of one bundle, the last is in use. */
    private final Map<Path, Identity> jars = new LinkedHashMap<>();

    /** Those that are not installed yet, and what was last said of each. Another jar may bring what they lack. */
    private final Map<Path, String> waiting = new HashMap<>();

    private boolean started;

    /** Takes the jars that are already installed, in that order. */
    DeployDirectory(EmbeddedFelix felix, Bundles bundles, List<Path> installed, Consumer<String> messages) {
        this.felix = felix;
        this.bundles = bundles;
        this.messages = messages;
        installed.forEach(jar -> identify(jar).ifPresent(identity -> jars.put(jar, identity)));
    }

    /** Returns when the jars that are there now are installed. */
    void watchThrough(Bundle fileInstall) throws BundleException, ClassNotFoundException {
        // A proxy, because the interface is in a bundle that the launcher cannot see.
        Class<?> hook = fileInstall.loadClass(HOOK);
        felix.register(HOOK, Proxy.newProxyInstance(hook.getClassLoader(), new Class<?>[] {hook}, this::answer));
        fileInstall.start();
        synchronized (this) {
            started = true;
            installWaiting();
        }
    }

    @SuppressWarnings("ReferenceEquality") // A proxy equals only itself.
    private @Nullable Object answer(Object proxy, Method method, Object[] arguments)
            throws ReflectiveOperationException {
        if (method.getDeclaringClass() == Object.class) {
            return method.getName().equals("equals") ? proxy == arguments[0] : method.invoke(this, arguments);
        }
        if (method.getName().equals("canHandle")) {
            return true;
        }
        changed(((File) arguments[0]).toPath(), !method.getName().equals("uninstall"));
        return null;
    }

    private synchronized void changed(Path jar, boolean exists) {
        Optional<Identity> now = exists ? identify(jar) : Optional.empty();
        if (exists && now.isEmpty()) {
            messages.accept(jar + ": was not installed: it is not a bundle, or is damaged");
            return;
        }
        Identity before = jars.get(jar);
        boolean wasInUse = before != null && newest(before).equals(Optional.of(jar));
        jars.remove(jar);
        waiting.remove(jar);
        now.ifPresent(identity -> {
            waiting.keySet().removeIf(other -> identity.equals(jars.get(other)));
            jars.put(jar, identity);
            waiting.put(jar, "");
        });
        if (before != null && wasInUse && !now.equals(Optional.of(before))) {
            newest(before).ifPresentOrElse(other -> waiting.put(other, ""), () -> uninstall(before, jar));
        }
        if (started) {
            installWaiting();
        }
    }

    private Optional<Path> newest(Identity identity) {
        return jars.keySet().stream()
                .filter(jar -> identity.equals(jars.get(jar)))
                .reduce((older, newer) -> newer);
    }

    private void uninstall(Identity identity, Path jar) {
        try {
            felix.uninstall(identity.name, identity.version);
        } catch (BundleException e) {
            messages.accept(jar + ": cannot be uninstalled: " + e.getMessage());
        }
    }

    /** Together first, as they may need each other; then singly, so that one that cannot run keeps no other out. */
    private void installWaiting() {
        List<Path> all = new ArrayList<>(jars.keySet());
        all.retainAll(waiting.keySet());
        if (all.size() > 1 && install(all).isEmpty()) {
            return;
        }
        Map<Path, String> failures = new LinkedHashMap<>();
        for (int left = Integer.MAX_VALUE; all.size() < left; all.retainAll(waiting.keySet())) {
            left = all.size();
            failures.clear();
            all.forEach(jar -> install(List.of(jar)).ifPresent(failure -> failures.put(jar, failure)));
        }
        failures.forEach((jar, failure) -> {
            if (!failure.equals(waiting.put(jar, failure))) {
                messages.accept(failure);
            }
        });
    }

    /** Gives the refusal, if there is one. */
    private Optional<String> install(List<Path> some) {
        try {
            bundles.install(some.stream().map(Path::toString).toList());
            some.forEach(waiting::remove);
            return Optional.empty();
        } catch (BadInputException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    private static Optional<Identity> identify(Path path) {
        try (JarFile jar = new JarFile(path.toFile(), false)) {
            Attributes headers = Optional.ofNullable(jar.getManifest())
                    .orElseGet(Manifest::new)
                    .getMainAttributes();
            Version version = Version.parseVersion(headers.getValue(Constants.BUNDLE_VERSION));
            return Optional.ofNullable(headers.getValue(Constants.BUNDLE_SYMBOLICNAME))
                    .map(name -> new Identity(name.replaceFirst(";.*", "").strip(), version));
        } catch (IOException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }
}

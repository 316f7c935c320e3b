package org.trackzero.runtime.impl;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.trackzero.machine.Machine;
import org.trackzero.runtime.Bundles;
import org.trackzero.runtime.ManagedMachine;
import org.trackzero.scenario.Surroundings;

/** Applies a scenario's changes to keys and bundles in the framework. */
record FrameworkSurroundings(ManagedMachine managed, Bundles bundles) implements Surroundings {
    /** A caller that used the constructor could not be loaded where the scenario language is absent. */
    static Surroundings of(ManagedMachine managed, Bundles bundles) {
        return new FrameworkSurroundings(managed, bundles);
    }

    @Override
    public void set(Machine machine, String key, String value) {
        managed.set(key, value);
    }

    @Override
    public void bundle(BundleAction action, String nameOrJar, Path directory) {
        String bundle = resolveJarPath(nameOrJar, directory);
        switch (action) {
            case INSTALL -> bundles.install(List.of(bundle));
            case START -> bundles.start(bundle);
            case STOP -> bundles.stop(bundle);
            case UPDATE -> bundles.update(bundle);
            case UNINSTALL -> bundles.uninstall(bundle);
        }
    }

    private static String resolveJarPath(String nameOrJar, Path directory) {
        try {
            Path file = directory.resolve(nameOrJar);
            boolean isJar = nameOrJar.toLowerCase(Locale.ROOT).endsWith(".jar") || Files.isRegularFile(file);
            return isJar ? file.toString() : nameOrJar;
        } catch (InvalidPathException e) {
            return nameOrJar;
        }
    }
}

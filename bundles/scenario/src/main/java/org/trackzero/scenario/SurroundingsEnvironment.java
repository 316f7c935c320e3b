package org.trackzero.scenario;

import java.nio.file.Path;
import java.util.Locale;
import org.trackzero.machine.Machine;
import org.trackzero.scenario.stage.Environment;

/**
 * Adapts {@link Surroundings} to {@code Environment}, so that the internal packages do not depend on the exported one.
 */
record SurroundingsEnvironment(Surroundings surroundings) implements Environment {
    @Override
    public void set(Machine machine, String key, String value) {
        surroundings.set(machine, key, value);
    }

    @Override
    public void bundle(String action, String nameOrJar, Path directory) {
        surroundings.bundle(Surroundings.BundleAction.valueOf(action.toUpperCase(Locale.ROOT)), nameOrJar, directory);
    }

    @Override
    public boolean maySkip() {
        return surroundings.maySkip();
    }

    @Override
    public Path output(Path asked) {
        return surroundings.output(asked);
    }
}

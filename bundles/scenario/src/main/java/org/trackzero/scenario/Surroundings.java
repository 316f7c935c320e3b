package org.trackzero.scenario;

import java.nio.file.Path;
import org.trackzero.api.part.BadInputException;
import org.trackzero.machine.Machine;

/**
 * The services that a player requires of the code that started the machine. They are called on the thread that runs the
 * machine, which may be in the middle of a chip command. The player applies the machine's queued changes after each, so
 * a change must have been made or queued by the time a call returns. The defaults suit a program with no OSGi
 * framework.
 */
public interface Surroundings {
    /** Changes keys directly, has no bundles, and never skips. */
    Surroundings PLAIN = new Surroundings() {};

    /** What {@code bundle} can do. */
    enum BundleAction {
        /** Also starts it. */
        INSTALL,
        START,
        STOP,
        UPDATE,
        UNINSTALL
    }

    /**
     * Executes {@code set}.
     *
     * @param key in its canonical form
     * @param value in its canonical form; a path is absolute
     * @throws BadInputException if it cannot be done
     */
    default void set(Machine machine, String key, String value) {
        machine.set(key, value);
    }

    /**
     * Executes {@code bundle}.
     *
     * @param nameOrJar as it was typed
     * @param directory what a jar's path is relative to
     * @throws BadInputException if it cannot be done
     */
    default void bundle(BundleAction action, String nameOrJar, Path directory) {
        throw new BadInputException("'bundle' requires an OSGi framework, but this machine runs without one");
    }

    /**
     * Whether a scenario may be {@link ScenarioException.Kind#SKIPPED}, as under {@code test}. If not, {@code require}
     * does nothing, and needing what the machine lacks is bad input.
     */
    default boolean maySkip() {
        return false;
    }

    /**
     * Maps the path of a file that the scenario writes to its actual path. Later lines that read the file use the same
     * mapping.
     */
    default Path output(Path asked) {
        return asked;
    }
}

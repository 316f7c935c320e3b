package org.trackzero.scenario.stage;

import java.nio.file.Path;
import org.trackzero.machine.Machine;

/** The services that lines require from outside their machine. The player delegates them to the user's surroundings. */
public interface Environment {
    void set(Machine machine, String key, String value);

    /** Takes the action as a scenario spells it. */
    void bundle(String action, String nameOrJar, Path directory);

    boolean maySkip();

    /** Maps the path of a file that a line writes to its actual path. */
    Path output(Path asked);
}

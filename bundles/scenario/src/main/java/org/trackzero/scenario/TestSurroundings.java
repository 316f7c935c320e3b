package org.trackzero.scenario;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.trackzero.machine.Machine;
import org.trackzero.scenario.stage.ExecutionContext;

/** The surroundings of a scenario under test: it may be skipped, and the files that it writes go to one directory. */
final class TestSurroundings implements Surroundings {
    private final Surroundings machines;
    private final Supplier<Path> directory;
    private final Map<Path, Path> copyPaths = new HashMap<>();

    TestSurroundings(Surroundings machines, Supplier<Path> directory) {
        this.machines = machines;
        this.directory = directory;
    }

    @Override
    public void set(Machine machine, String key, String value) {
        machines.set(machine, key, value);
    }

    @Override
    public void bundle(BundleAction action, String nameOrJar, Path relativeTo) {
        machines.bundle(action, nameOrJar, relativeTo);
    }

    @Override
    public boolean maySkip() {
        return true;
    }

    /** A file keeps its name, unless one of that name from another directory came first. */
    @Override
    public Path output(Path asked) {
        return copyPaths.computeIfAbsent(ExecutionContext.identity(asked), whole -> {
            String name = String.valueOf(whole.getFileName());
            Path copyPath = directory.get().resolve(name);
            for (int number = 2; copyPaths.containsValue(copyPath); number++) {
                copyPath = copyPath.resolveSibling(number + "-" + name);
            }
            return copyPath;
        });
    }
}

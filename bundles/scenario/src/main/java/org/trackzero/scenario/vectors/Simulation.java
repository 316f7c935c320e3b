package org.trackzero.scenario.vectors;

import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import org.trackzero.api.disk.Disk;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineSpec;
import org.trackzero.scenario.Player;
import org.trackzero.scenario.Scenario;
import org.trackzero.scenario.ScenarioException;
import org.trackzero.scenario.Surroundings;

/** The machine {@code bare} with one chip. It decides which vectors there are, but supplies no expected value. */
final class Simulation implements AutoCloseable {
    private static final Surroundings SKIPPING = new Surroundings() {
        @Override
        public boolean maySkip() {
            return true;
        }
    };

    final Machine machine;
    private final Player player;

    Simulation(MachineSpec spec, Catalog catalog) {
        machine = Machine.startWithScratchDisks(spec, catalog, _ -> {});
        player = new Player(machine, _ -> {}, SKIPPING);
    }

    /** Returns false if the scenario is for another chip or board. One that fails still applies. */
    boolean isApplicable(Scenario scenario) {
        try {
            player.play(scenario);
            return true;
        } catch (ScenarioException e) {
            return e.kind() != ScenarioException.Kind.SKIPPED;
        }
    }

    /**
     * Runs one statement, and returns false if it fails.
     *
     * @param disks gives the disk for the index in an insertion
     */
    boolean run(Statement statement, IntFunction<Disk> disks) {
        var insertion = statement.findLeadingStep(VectorStep.Insert.class);
        if (insertion.isPresent()) {
            // The only step that can follow an insertion sets the write-protect tab.
            machine.disks()
                    .insert(insertion.get().drive(), disks.apply(insertion.get().disk()))
                    .setWriteProtected(statement.steps().size() > 1);
            return true;
        }
        return succeeds(() -> player.play(Scenario.parse(statement.lines(), "", Path.of(""))));
    }

    /** Returns whether every expectation holds. */
    boolean runAll(List<Statement> statements, IntFunction<Disk> disks) {
        return statements.stream().allMatch(statement -> run(statement, disks))
                && succeeds(player::requireNoPendingExpectations);
    }

    private static boolean succeeds(Runnable action) {
        try {
            action.run();
            return true;
        } catch (ScenarioException _) {
            return false;
        }
    }

    @Override
    public void close() {
        machine.close();
    }
}

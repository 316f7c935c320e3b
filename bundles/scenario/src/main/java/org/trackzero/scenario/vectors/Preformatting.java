package org.trackzero.scenario.vectors;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Track;

/**
 * A scenario whose disks are formatted beforehand. Each Write Track becomes a wait until the instant at which it ended,
 * and the expectations that directly follow it are dropped.
 */
final class Preformatting {
    private static final int WRITE_TRACK = 0xF0;

    final List<Statement> statements = new ArrayList<>();

    /** In the order of their insertion. */
    final List<FormattedDisk> disks = new ArrayList<>();

    /** Whether the scenario also tests Write Track itself. */
    boolean dropsExpectations;

    private final Simulation simulation;
    private final int[] diskIndexByDrive = new int[Ribbon.SLOTS];
    private boolean followsWriteTrack;

    private Preformatting(Simulation simulation) {
        this.simulation = simulation;
    }

    /** Runs {@code original} on a new {@code simulation}. Returns empty if it has no Write Track, or needs one. */
    static Optional<Preformatting> apply(List<Statement> original, Simulation simulation) {
        Preformatting result = new Preformatting(simulation);
        boolean isConverted = original.stream()
                        .anyMatch(statement -> findWriteTrack(statement).isPresent())
                && original.stream().allMatch(result::add)
                && result.statements.reversed().stream()
                        .takeWhile(statement -> statement
                                .findLeadingStep(VectorStep.WaitUntil.class)
                                .isEmpty())
                        .anyMatch(statement -> statement.steps().stream().anyMatch(VectorStep::isExpectation));
        return isConverted ? Optional.of(result) : Optional.empty();
    }

    private static Optional<VectorStep.Command> findWriteTrack(Statement statement) {
        return statement
                .findLeadingStep(VectorStep.Command.class)
                .filter(command ->
                        command.value() >= WRITE_TRACK && statement.steps().size() == 1);
    }

    private boolean add(Statement statement) {
        Optional<VectorStep.Command> writeTrack = findWriteTrack(statement);
        if (writeTrack.isPresent()) {
            return replaceWriteTrack(statement, writeTrack.get());
        }
        statement.findLeadingStep(VectorStep.Insert.class).ifPresent(insert -> {
            diskIndexByDrive[insert.drive()] = insert.disk();
            disks.add(new FormattedDisk());
        });
        followsWriteTrack &= statement.steps().stream()
                .allMatch(step -> step.isExpectation() && !(step instanceof VectorStep.Schedule));
        if (followsWriteTrack) {
            dropsExpectations = true;
        } else {
            statements.add(statement);
        }
        return simulation.run(statement, _ -> Disk.blank());
    }

    private boolean replaceWriteTrack(Statement statement, VectorStep.Command command) {
        Ribbon ribbon = simulation.machine.ribbon();
        int drive = ribbon.selected();
        Disk disk = drive == Ribbon.NONE ? null : ribbon.slot(drive).disk();
        boolean isInterrupted = !command.mustEnd()
                || (!statements.isEmpty()
                        && statements
                                .getLast()
                                .findLeadingStep(VectorStep.Schedule.class)
                                .isPresent());
        if (disk == null || disk.writeProtected() || isInterrupted || !simulation.run(statement, _ -> disk)) {
            return false;
        }
        long end = simulation.machine.host().now();
        statements.add(new Statement(List.of("wait until " + end + "ns"), List.of(new VectorStep.WaitUntil(end))));
        followsWriteTrack = true;
        int cylinder = ribbon.slot(drive).cylinder();
        Track track = disk.track(cylinder, ribbon.selectedSide());
        return disks.get(diskIndexByDrive[drive])
                .addTrack(cylinder, ribbon.selectedSide(), track, Objects.requireNonNull(command.hex()));
    }
}

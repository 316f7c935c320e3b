package org.trackzero.subsystem.state;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * The complete state of a subsystem. It is immutable and holds no part, so it outlives bundle updates.
 *
 * @param disks by slot
 * @param nextAutosave the instant of the next timed save
 */
public record SubsystemState(SavedWiring wiring, Map<Integer, SavedDisk> disks, long nextAutosave) {
    /** This state with {@code change} applied to each disk. */
    public SubsystemState mapDisks(UnaryOperator<SavedDisk> change) {
        Map<Integer, SavedDisk> changed = new TreeMap<>();
        disks.forEach((slot, disk) -> changed.put(slot, change.apply(disk)));
        return new SubsystemState(wiring, changed, nextAutosave);
    }
}

package org.trackzero.machine.snapshots;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.trackzero.api.part.BadInputException;
import org.trackzero.machine.host.FittedHost;
import org.trackzero.machine.keys.Keys;
import org.trackzero.media.storage.FileVersion;
import org.trackzero.subsystem.Subsystem;
import org.trackzero.subsystem.state.PartStates;
import org.trackzero.subsystem.state.SubsystemState;
import org.trackzero.subsystem.text.Names;

/** Adds the host to a subsystem's state. */
public final class Snapshots {
    private Snapshots() {}

    public static SavedMachine take(FittedHost host, Subsystem subsystem, Keys keys) {
        SubsystemState state = subsystem.captureState();
        return new SavedMachine(host.part().now(), keys.asMap(), host.firmware(), saveHost(host), state, Map.of());
    }

    private static byte[] saveHost(FittedHost host) {
        return PartStates.save(host.name(), host.part());
    }

    /**
     * Restores a snapshot.
     *
     * @param present the machine's keys until now
     * @throws BadInputException if it cannot; the machine is then unchanged
     */
    public static void restore(SavedMachine saved, FittedHost host, Subsystem subsystem, Keys present) {
        requireSameHost(saved, host);
        subsystem.catchUp();
        byte[] previous = saveHost(host);
        subsystem.restoreState(saved.subsystem(), new Subsystem.HostRestore() {
            @Override
            public void load() {
                host.follow(new Keys(saved.keys()));
                PartStates.load(host.name(), host.part(), saved.host());
                // The parts' deadlines would be invalid at any other instant.
                if (host.part().now() != saved.time()) {
                    throw new BadInputException(host.name() + " cannot be restored: its time after load() is "
                            + host.part().now() + " ns, expected " + saved.time()
                            + " ns; save() and load() must include the time");
                }
            }

            @Override
            public void undo() {
                host.follow(present);
                PartStates.load(host.name(), host.part(), previous);
            }

            // A processor would treat a line's new level as an interrupt.
            @Override
            public void afterLineChanges() {
                PartStates.load(host.name(), host.part(), saved.host());
            }
        });
    }

    private static void requireSameHost(SavedMachine saved, FittedHost host) {
        String savedHostName = saved.keys().getOrDefault("host", Keys.NONE);
        if (!savedHostName.equalsIgnoreCase(host.model().name())) {
            throw new BadInputException("the snapshot requires host " + Names.quote(savedHostName)
                    + ", but this machine has " + host.name());
        }
        Set<String> roms = new TreeSet<>(host.firmware().keySet());
        roms.addAll(saved.firmware().keySet());
        for (String key : roms) {
            FileVersion savedVersion = saved.firmware().get(key);
            if (!Objects.equals(savedVersion, host.firmware().get(key))) {
                throw new BadInputException(
                        savedVersion == null
                                ? "the snapshot was created without " + key + ", but this machine sets it"
                                : "the snapshot requires the " + key + " that it was created with, "
                                        + Names.quote(saved.keys().getOrDefault(key, "")));
            }
        }
    }
}

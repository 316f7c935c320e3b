package org.trackzero.floppy;

import java.util.Map;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.subsystem.port.PartConfiguration;
import org.trackzero.subsystem.state.SavedPart;
import org.trackzero.subsystem.state.SubsystemState;

/**
 * A {@link Floppy} at one instant: its clock, board, chips, drives and the contents of its disks. It is immutable and holds
 * no part, so any thread may use it, it can be restored any number of times, and it outlives bundle updates. States share
 * every track that has not changed between them.
 */
public final class FloppyState {
    /** The board, and each chip with its clock. Only a {@code Floppy} with the same can restore the state. */
    final String hardware;

    final HostClock.State clock;

    /** Empty if the state has none. */
    final byte[] fastLoader;

    final SubsystemState subsystem;

    FloppyState(String hardware, HostClock.State clock, byte[] fastLoader, SubsystemState subsystem) {
        this.hardware = hardware;
        this.clock = clock;
        this.fastLoader = fastLoader;
        this.subsystem = subsystem;
    }

    /**
     * Encodes the state, with a version and a checksum.
     *
     * @return what {@link Floppy#snapshot()} would have returned at the same instant, for {@link Floppy#restore(byte[])}
     */
    public byte[] toBytes() {
        return StateFormat.write(this);
    }

    /** {@code configuration} with the drives that this state has. */
    PartConfiguration applyDrives(PartConfiguration configuration) {
        PartConfiguration result = configuration;
        for (int slot = 0; slot < Ribbon.SLOTS; slot++) {
            String key = PartConfiguration.getDriveKey(slot);
            SavedPart drive = subsystem.wiring().parts().get(key);
            result = drive == null
                    ? result.withPart(key, PartConfiguration.NONE, Map.of())
                    : result.withPart(key, drive.model(), drive.settings());
        }
        return result;
    }
}

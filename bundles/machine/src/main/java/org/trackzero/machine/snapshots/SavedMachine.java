package org.trackzero.machine.snapshots;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.trackzero.media.storage.FileVersion;
import org.trackzero.subsystem.state.SavedDisk;
import org.trackzero.subsystem.state.SubsystemState;

/**
 * The whole state of a machine. Its contents must not be modified.
 *
 * @param firmware the version of each ROM file, by machine key
 * @param notes the states of things outside the machine, by name
 */
@SuppressWarnings("ArrayRecordComponent")
public record SavedMachine(
        long time,
        Map<String, String> keys,
        Map<String, FileVersion> firmware,
        byte[] host,
        SubsystemState subsystem,
        Map<String, byte[]> notes) {
    SavedMachine with(Map<String, String> otherKeys, UnaryOperator<SavedDisk> changeDisk) {
        return new SavedMachine(time, otherKeys, firmware, host, subsystem.mapDisks(changeDisk), notes);
    }

    public SavedMachine withScratchDisks() {
        return with(keys, disk -> SavedDisk.of(disk.contents()));
    }

    public SavedMachine withNote(String name, byte[] note) {
        Map<String, byte[]> more = new TreeMap<>(notes);
        more.put(name, note);
        return new SavedMachine(time, keys, firmware, host, subsystem, more);
    }
}

package org.trackzero.subsystem.state;

import java.util.Map;

/**
 * The floppy subsystem without its disks.
 *
 * @param parts those that were fitted, by part key
 * @param ribbon not to be changed
 */
@SuppressWarnings("ArrayRecordComponent")
public record SavedWiring(Map<String, SavedPart> parts, byte[] ribbon, Map<String, Boolean> levels) {}

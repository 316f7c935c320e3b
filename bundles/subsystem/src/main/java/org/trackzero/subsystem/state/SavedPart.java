package org.trackzero.subsystem.state;

import java.util.Map;

/**
 * A part as plain data, which pins no bundle.
 *
 * @param model its model's name
 * @param settings the settings that it was created with, by name
 * @param state not to be changed
 */
@SuppressWarnings("ArrayRecordComponent")
public record SavedPart(String model, Map<String, String> settings, byte[] state) {}

package org.trackzero.scenario.guest;

/**
 * What a whole disk held.
 *
 * @param data that of the good sectors, by cylinder, side and sector number; not to be changed
 */
@SuppressWarnings("ArrayRecordComponent")
public record ScanResult(int good, int bad, byte[] data) {
    public static final ScanResult NOTHING = new ScanResult(0, 0, new byte[0]);
}

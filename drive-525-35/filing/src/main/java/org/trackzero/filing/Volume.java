package org.trackzero.filing;

/**
 * A part of a disk that has a catalogue of its own, such as one side in DFS. Immutable.
 *
 * @param prefix what its paths begin with, such as {@code :2.}; empty for the first
 * @param bootOption what Shift-Break does with Acorn's {@code !BOOT}: 0 nothing, 1 load, 2 run, 3 exec. 0 in FAT
 * @param free in bytes
 */
public record Volume(String prefix, String title, int bootOption, int free) {}

/**
 * A program on the host, whatever the chip: its bus accesses, its lines and its time. All of it is confined to the
 * emulation thread, and times are in nanoseconds.
 */
@NullMarked
package org.trackzero.scenario.guest;

import org.jspecify.annotations.NullMarked;

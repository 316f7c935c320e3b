/** A whole machine as data, in memory and in a file. */
@NullMarked
package org.trackzero.machine.snapshots;

import org.jspecify.annotations.NullMarked;

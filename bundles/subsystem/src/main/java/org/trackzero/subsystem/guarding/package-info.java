/** Isolates a part that throws or stalls. */
@NullMarked
package org.trackzero.subsystem.guarding;

import org.jspecify.annotations.NullMarked;

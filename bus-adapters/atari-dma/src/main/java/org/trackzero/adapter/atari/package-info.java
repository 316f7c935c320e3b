/** The floppy side of the Atari ST. */
@NullMarked
package org.trackzero.adapter.atari;

import org.jspecify.annotations.NullMarked;

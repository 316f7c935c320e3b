/** STX files, and the recordings that are worked out for them. */
@NullMarked
package org.trackzero.formats.atari.pasti;

import org.jspecify.annotations.NullMarked;

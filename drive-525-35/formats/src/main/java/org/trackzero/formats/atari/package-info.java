/** The Atari ST. */
@NullMarked
package org.trackzero.formats.atari;

import org.jspecify.annotations.NullMarked;

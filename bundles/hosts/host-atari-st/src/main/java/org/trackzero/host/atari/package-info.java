/** The Atari ST, as a host. */
@NullMarked
package org.trackzero.host.atari;

import org.jspecify.annotations.NullMarked;

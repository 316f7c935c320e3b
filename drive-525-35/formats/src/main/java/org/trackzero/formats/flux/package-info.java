/** Images of cells or flux, which may be of any machine's disk. */
@NullMarked
package org.trackzero.formats.flux;

import org.jspecify.annotations.NullMarked;

/** Acorn's eight-bit computers, as hosts. */
@NullMarked
package org.trackzero.host.bbc;

import org.jspecify.annotations.NullMarked;

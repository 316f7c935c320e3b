/** The TRS-80 and its kin. */
@NullMarked
package org.trackzero.formats.tandy;

import org.jspecify.annotations.NullMarked;

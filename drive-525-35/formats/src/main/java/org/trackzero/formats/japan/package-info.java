/** The FM-7, the PC-88 and other Japanese machines. */
@NullMarked
package org.trackzero.formats.japan;

import org.jspecify.annotations.NullMarked;

/** The ZX Spectrum's disk interfaces, and the SAM Coupe. */
@NullMarked
package org.trackzero.formats.sinclair;

import org.jspecify.annotations.NullMarked;

/** The Oric. */
@NullMarked
package org.trackzero.formats.oric;

import org.jspecify.annotations.NullMarked;

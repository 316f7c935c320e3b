/** What every format is built from. */
@NullMarked
package org.trackzero.formats.common;

import org.jspecify.annotations.NullMarked;

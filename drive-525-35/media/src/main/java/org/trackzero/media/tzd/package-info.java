/** Trackzero's own image format, which holds any disk exactly. */
@NullMarked
package org.trackzero.media.tzd;

import org.jspecify.annotations.NullMarked;

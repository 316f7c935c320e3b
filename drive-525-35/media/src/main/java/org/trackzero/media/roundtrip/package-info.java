/** Compares a disk with what its new image opens as, so that no format has to be trusted. */
@NullMarked
package org.trackzero.media.roundtrip;

import org.jspecify.annotations.NullMarked;

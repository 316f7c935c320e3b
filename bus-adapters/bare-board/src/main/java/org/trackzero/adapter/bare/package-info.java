/** A plain board for testing any chip with any drives. */
@NullMarked
package org.trackzero.adapter.bare;

import org.jspecify.annotations.NullMarked;

/** How the chips of the family differ, as data. */
@NullMarked
package org.trackzero.fdc.wd177x.variants;

import org.jspecify.annotations.NullMarked;

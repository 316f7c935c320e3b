/** The blocks that the program controls: registers, pins, the mark detector, and the read and write channels. */
@NullMarked
package org.trackzero.fdc.wd177x.datapath;

import org.jspecify.annotations.NullMarked;

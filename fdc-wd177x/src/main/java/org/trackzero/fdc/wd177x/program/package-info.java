/**
 * The chip's program: a few routines that the commands share, which read the command register again at each branch. One word
 * of the real program takes one bit on the disk, so delays are counts of words. The parent package has the state diagram.
 */
@NullMarked
package org.trackzero.fdc.wd177x.program;

import org.jspecify.annotations.NullMarked;

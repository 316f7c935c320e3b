/** The command set, and the two models of the program that executes it: the microcode's and the FD1771 data sheet's. */
@NullMarked
package org.trackzero.fdc.wd177x.model;

import org.jspecify.annotations.NullMarked;

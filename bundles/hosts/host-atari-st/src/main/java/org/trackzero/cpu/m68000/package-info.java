/** The 68000 processor, for the ST host and for users' hosts. */
@NullMarked
package org.trackzero.cpu.m68000;

import org.jspecify.annotations.NullMarked;

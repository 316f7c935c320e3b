/** The Z80 processor, for the TRS-80 hosts and for users' hosts. */
@NullMarked
package org.trackzero.cpu.z80;

import org.jspecify.annotations.NullMarked;

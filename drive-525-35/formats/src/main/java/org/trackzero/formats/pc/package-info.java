/** The PC's images, and those of the programs with which it copies other machines' disks. */
@NullMarked
package org.trackzero.formats.pc;

import org.jspecify.annotations.NullMarked;

/** The Amstrad CPC, whose format many other machines' disks are kept in. */
@NullMarked
package org.trackzero.formats.amstrad;

import org.jspecify.annotations.NullMarked;

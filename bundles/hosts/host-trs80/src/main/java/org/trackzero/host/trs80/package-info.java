/** The TRS-80, as a host. */
@NullMarked
package org.trackzero.host.trs80;

import org.jspecify.annotations.NullMarked;

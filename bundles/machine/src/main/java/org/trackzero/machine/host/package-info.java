/** A machine's host, with its settings and ROM files. */
@NullMarked
package org.trackzero.machine.host;

import org.jspecify.annotations.NullMarked;

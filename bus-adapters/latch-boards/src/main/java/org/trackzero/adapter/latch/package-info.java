/** The disk boards of machines that have no host here. Each is also a built-in machine on the bench. */
@NullMarked
package org.trackzero.adapter.latch;

import org.jspecify.annotations.NullMarked;

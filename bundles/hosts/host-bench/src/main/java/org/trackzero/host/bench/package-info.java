/** A generic host that models no specific computer. */
@NullMarked
package org.trackzero.host.bench;

import org.jspecify.annotations.NullMarked;

/** Machine keys: their names, their values, and their validation. */
@NullMarked
package org.trackzero.machine.keys;

import org.jspecify.annotations.NullMarked;

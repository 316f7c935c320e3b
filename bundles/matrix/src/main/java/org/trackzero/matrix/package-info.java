/** Runs every combination of scenarios, machines and varied keys, and reports the results. */
@NullMarked
package org.trackzero.matrix;

import org.jspecify.annotations.NullMarked;

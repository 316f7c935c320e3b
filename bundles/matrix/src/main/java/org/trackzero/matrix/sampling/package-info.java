/** The search for the ranges of a parameter in which a test passes. */
@NullMarked
package org.trackzero.matrix.sampling;

import org.jspecify.annotations.NullMarked;

/** Finds bundles on the class path, and runs them in Felix. */
@NullMarked
package org.trackzero.testkit.internal;

import org.jspecify.annotations.NullMarked;

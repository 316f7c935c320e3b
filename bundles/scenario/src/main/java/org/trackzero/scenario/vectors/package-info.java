/** Converts scenarios to test vectors, which other emulators can run. It is exported for the launcher, and may change. */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.scenario.vectors;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

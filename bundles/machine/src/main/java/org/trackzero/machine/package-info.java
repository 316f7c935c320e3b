/** Machines wired from models by name, with no OSGi. Times are in nanoseconds. */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.machine;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

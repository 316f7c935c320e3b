/** Emulated time: a {@code long} of nanoseconds that the host owns. */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.api.time;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

/** The interfaces between a subsystem and the layer above it. */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.subsystem.port;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

/** Host machines, and the floppy subsystem as they see it. Times are in nanoseconds. */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.api.host;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

/** Drive models: the built-in ones in {@code Drives}, and {@code DriveBuilder} for more. */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.drive;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

/** The models that are available, and the grace period of those that are being updated. */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.subsystem.catalog;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

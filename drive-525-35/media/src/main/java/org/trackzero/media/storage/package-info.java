/** The interface through which a subsystem reaches image files, so that it needs no file system itself. */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.media.storage;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

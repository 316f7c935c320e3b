/**
 * Opens disk images, and saves them without ever losing a write. {@code Images} works on bytes and {@code DiskFiles} on
 * files. A subsystem reaches files through {@code FileStorage}.
 */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.media;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

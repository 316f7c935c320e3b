/** A live view of a drive, for an emulator's own window. */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.window;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

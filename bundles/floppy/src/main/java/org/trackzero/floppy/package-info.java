/** A floppy subsystem for any emulator. Start at {@link org.trackzero.floppy.Floppy}, or in OSGi at {@code FloppyFactory}. */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.floppy;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

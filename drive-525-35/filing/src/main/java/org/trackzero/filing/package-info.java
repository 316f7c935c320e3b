/** The files on a disk, whatever image it came from. Start with {@code FilingSystem}. */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.filing;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

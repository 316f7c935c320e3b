/**
 * The cable between a controller and its drives. Everything here is confined to the emulation thread unless it is
 * immutable, and times are in nanoseconds.
 */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.api.cable;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

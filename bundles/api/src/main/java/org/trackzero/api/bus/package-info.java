/** A host's address space and memory. Everything here is confined to the emulation thread unless it is immutable. */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.api.bus;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

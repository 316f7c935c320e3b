/** The saved state of a subsystem, and its encoding. */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.subsystem.state;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

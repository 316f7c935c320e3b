/** One board with its chips, cable, drives and disk slots. Times are in nanoseconds. */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.subsystem;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

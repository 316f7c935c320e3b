/** Disks and what is recorded on them. Angles count from the index, {@code Track.TURN} to a revolution. */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.api.disk;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

/** Renders a disk's surface as pixels. */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.codec.map;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

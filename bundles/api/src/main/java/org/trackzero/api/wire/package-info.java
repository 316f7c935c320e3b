/** Logic lines between parts. */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.api.wire;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

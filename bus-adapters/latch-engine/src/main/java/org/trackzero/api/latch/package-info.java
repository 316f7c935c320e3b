/** One engine for boards that are a latch beside a chip. Each such board is a {@link org.trackzero.api.latch.LatchBoard}. */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.api.latch;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

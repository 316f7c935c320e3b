/** Image formats, which convert between the bytes of a file and a disk. They do no file I/O and no decompression. */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.api.image;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

/** Reads the text files that users write: scenarios and machine files. */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.media.text;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

/** Text for terminals, reports and error messages. Everything here is thread-safe. */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.api.text;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

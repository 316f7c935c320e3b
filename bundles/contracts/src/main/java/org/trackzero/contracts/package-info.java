/** Tests that every part must pass, and which need no complete machine. Extend one, and return your model. */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.contracts;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

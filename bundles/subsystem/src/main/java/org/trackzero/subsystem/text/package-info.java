/** Messages about names that a user typed. */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.subsystem.text;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

/** What all parts have in common: how they are named, published and saved. */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.api.part;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

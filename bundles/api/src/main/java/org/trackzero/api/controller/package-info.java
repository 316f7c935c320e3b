/** Floppy disk controllers, as a board sees them. */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.api.controller;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

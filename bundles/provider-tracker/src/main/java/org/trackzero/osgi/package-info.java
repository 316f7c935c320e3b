/** Connects the service registry to the models that subsystems use. */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.osgi;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

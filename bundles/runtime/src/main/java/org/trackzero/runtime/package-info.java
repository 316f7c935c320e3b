/** Machines in an OSGi framework: each factory configuration is one machine, made from the models that bundles publish. */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.runtime;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

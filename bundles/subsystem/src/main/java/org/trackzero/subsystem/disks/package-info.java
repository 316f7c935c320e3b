/** The disks in the slots, and the policy by which they are saved. */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.subsystem.disks;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

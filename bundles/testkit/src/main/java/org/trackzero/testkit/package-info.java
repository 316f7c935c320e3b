/** Wired machines for JUnit 5 tests, with or without Felix. Start at {@link org.trackzero.testkit.WithMachine}. */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.testkit;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

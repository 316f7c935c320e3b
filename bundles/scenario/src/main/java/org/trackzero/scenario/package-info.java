/**
 * The scenario language: {@link org.trackzero.scenario.Scenario} reads it, and {@link org.trackzero.scenario.Player}
 * runs it on a machine.
 */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.scenario;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

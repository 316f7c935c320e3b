/** Boards: the logic between a host's bus and a chip. Everything but the models is confined to the emulation thread. */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.api.adapter;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

/**
 * The two halves of any controller that face the disk: a {@link org.trackzero.codec.channel.DataSeparator} turns a
 * drive's signal into cells, and a {@link org.trackzero.codec.channel.CellWriter} turns bytes into cells on the drive.
 * They are confined to the emulation thread, and instants are in nanoseconds that never decrease.
 */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.codec.channel;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

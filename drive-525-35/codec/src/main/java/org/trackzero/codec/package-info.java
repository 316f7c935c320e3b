/**
 * FM, MFM, CRC and sector layouts, for image formats and controllers. {@code DiskLayout} and {@code TrackBuilder} make
 * tracks, and {@code TrackDecoder} reads them. Angles are those of {@code Track}: nanoseconds at 300 rpm.
 */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.codec;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

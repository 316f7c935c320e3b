/** Images inside gzip and zip files, and the choices that follow an image's name. */
@NullMarked
package org.trackzero.media.packing;

import org.jspecify.annotations.NullMarked;

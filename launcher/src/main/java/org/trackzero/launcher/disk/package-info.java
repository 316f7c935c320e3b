/** The commands that work on an image with no machine. */
@NullMarked
package org.trackzero.launcher.disk;

import org.jspecify.annotations.NullMarked;

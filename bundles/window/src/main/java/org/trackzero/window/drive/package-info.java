/** A drive as it looks: what is seen on the emulation thread, and how Swing draws it. */
@NullMarked
package org.trackzero.window.drive;

import org.jspecify.annotations.NullMarked;

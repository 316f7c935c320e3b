/** The window's side of a machine: all that runs on the emulation thread, and what it hands to Swing. */
@NullMarked
package org.trackzero.window.link;

import org.jspecify.annotations.NullMarked;

/** The window and its panels. All of it belongs to Swing's thread. */
@NullMarked
package org.trackzero.window.panels;

import org.jspecify.annotations.NullMarked;

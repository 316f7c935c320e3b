/** The scenario language as Gogo commands, and the console that takes its lines as they are. */
@NullMarked
package org.trackzero.console;

import org.jspecify.annotations.NullMarked;

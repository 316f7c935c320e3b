/** The command line. Each subcommand is a class, listed in {@link org.trackzero.launcher.Main}. */
@NullMarked
package org.trackzero.launcher;

import org.jspecify.annotations.NullMarked;

/** The declaration of commands and their arguments. */
@NullMarked
package org.trackzero.launcher.cli;

import org.jspecify.annotations.NullMarked;

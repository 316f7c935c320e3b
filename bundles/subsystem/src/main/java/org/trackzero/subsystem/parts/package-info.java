/** Keeps the fitted parts consistent with the configuration and the available models. */
@NullMarked
package org.trackzero.subsystem.parts;

import org.jspecify.annotations.NullMarked;

/** The thread that runs a machine, and the ways in which other threads submit work to it. */
@NullMarked
package org.trackzero.machine.threads;

import org.jspecify.annotations.NullMarked;

/** Records what a machine does, as a waveform or as a text log. */
@NullMarked
package org.trackzero.scenario.trace;

import org.jspecify.annotations.NullMarked;

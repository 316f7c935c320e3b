/** What a scenario's lines act on, and how they are checked and run. All of it is confined to the emulation thread. */
@NullMarked
package org.trackzero.scenario.stage;

import org.jspecify.annotations.NullMarked;

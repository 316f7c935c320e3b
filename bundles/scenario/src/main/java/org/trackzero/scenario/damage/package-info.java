/** Damage that a scenario does to a disk. It is confined to the emulation thread. */
@NullMarked
package org.trackzero.scenario.damage;

import org.jspecify.annotations.NullMarked;

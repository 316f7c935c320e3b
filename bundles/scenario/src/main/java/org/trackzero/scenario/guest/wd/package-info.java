/** Guest code for any Western Digital chip on any board: single commands, and formatting and reading whole disks. */
@NullMarked
package org.trackzero.scenario.guest.wd;

import org.jspecify.annotations.NullMarked;

/** What the disk commands work out and draw. */
@NullMarked
package org.trackzero.reports;

import org.jspecify.annotations.NullMarked;

/** What the formats share that hold sector data and nothing else. */
@NullMarked
package org.trackzero.formats.plain;

import org.jspecify.annotations.NullMarked;

/** The table of plain sector images, and what its rows read from an image's contents. */
@NullMarked
package org.trackzero.formats.table;

import org.jspecify.annotations.NullMarked;

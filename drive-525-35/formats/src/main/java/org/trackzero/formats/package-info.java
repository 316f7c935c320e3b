/** The image formats that come with Trackzero. */
@NullMarked
package org.trackzero.formats;

import org.jspecify.annotations.NullMarked;

/** Replacing a file so that a crash leaves it wholly old or wholly new. */
@NullMarked
package org.trackzero.media.files;

import org.jspecify.annotations.NullMarked;

/** The disk interfaces of the TRS-80. */
@NullMarked
package org.trackzero.adapter.trs80;

import org.jspecify.annotations.NullMarked;

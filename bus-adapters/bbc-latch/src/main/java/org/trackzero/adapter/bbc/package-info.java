/** The disc interfaces of the BBC Micro, Master and Electron. */
@NullMarked
package org.trackzero.adapter.bbc;

import org.jspecify.annotations.NullMarked;

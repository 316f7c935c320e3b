/** The Java half of the npm package. TeaVM compiles it with {@code Floppy}, and only the files in {@code lib/} call it. */
@NullMarked
package org.trackzero.wasm;

import org.jspecify.annotations.NullMarked;

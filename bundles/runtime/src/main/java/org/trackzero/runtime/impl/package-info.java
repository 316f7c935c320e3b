/** The Declarative Services components behind the runtime's services. */
@NullMarked
package org.trackzero.runtime.impl;

import org.jspecify.annotations.NullMarked;

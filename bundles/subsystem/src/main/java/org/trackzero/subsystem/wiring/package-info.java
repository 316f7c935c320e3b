/** The sockets, cable, lines and scheduler, which persist while parts are replaced. */
@NullMarked
package org.trackzero.subsystem.wiring;

import org.jspecify.annotations.NullMarked;

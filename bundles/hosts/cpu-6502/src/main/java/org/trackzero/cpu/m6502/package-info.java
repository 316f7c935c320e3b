/** The 6502 and 65C02 processors, for the BBC hosts and for users' hosts. */
@Export
@Version("0.3.0")
@NullMarked
package org.trackzero.cpu.m6502;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;

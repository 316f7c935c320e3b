/** The tables of commands, and the parser that looks lines up in them. */
@NullMarked
package org.trackzero.scenario.commands;

import org.jspecify.annotations.NullMarked;

/** The words of a scenario line: numbers, durations, bytes and paths. Nothing here depends on a machine. */
@NullMarked
package org.trackzero.scenario.syntax;

import org.jspecify.annotations.NullMarked;

/** What a scenario can print or expect, and the textual views of a machine. */
@NullMarked
package org.trackzero.scenario.facts;

import org.jspecify.annotations.NullMarked;

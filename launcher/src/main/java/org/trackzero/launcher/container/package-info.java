/** An embedded Felix with the installation's bundles in it. */
@NullMarked
package org.trackzero.launcher.container;

import org.jspecify.annotations.NullMarked;

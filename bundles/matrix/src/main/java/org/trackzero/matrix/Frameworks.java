package org.trackzero.matrix;

import java.util.function.Function;
import org.trackzero.runtime.Machines;

/** Provides the machines for trials. Many threads use it concurrently. */
public interface Frameworks {
    /** The framework that most trials share. */
    Machines shared();

    /** Does some work in a new framework with the same bundles, and then stops that. */
    <T> T inAnother(Function<Machines, T> work);
}

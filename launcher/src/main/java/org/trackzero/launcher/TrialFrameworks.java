package org.trackzero.launcher;

import java.util.function.Function;
import org.trackzero.launcher.container.Container;
import org.trackzero.matrix.Frameworks;
import org.trackzero.runtime.Machines;

/** Provides the launcher's Felix to a matrix, and additional frameworks with the bundles that the user added. */
record TrialFrameworks(Container container, BundleOptions bundles) implements Frameworks {
    @Override
    public Machines shared() {
        return container.machines();
    }

    @Override
    public <T> T inAnother(Function<Machines, T> work) {
        try (Container own = container.another()) {
            bundles.installIn(own);
            return work.apply(own.machines());
        }
    }
}

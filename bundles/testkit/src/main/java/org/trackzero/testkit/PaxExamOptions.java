package org.trackzero.testkit;

import org.ops4j.pax.exam.CoreOptions;
import org.ops4j.pax.exam.Option;
import org.trackzero.runtime.Machines;
import org.trackzero.testkit.internal.ClassPathBundle;

/**
 * Provisions a Pax Exam container from the test's class path, so that it needs no repository and no list of versions.
 * Call it from the test's configuration method, on any thread.
 */
public final class PaxExamOptions {
    private PaxExamOptions() {}

    /**
     * Declarative Services, Configuration Admin, Trackzero's bundles with this one, and every other bundle on the class
     * path that has components, such as the one under test. In the probe, {@link TestBench#on} takes the {@link Machines}
     * service.
     */
    public static Option trackzero() {
        return CoreOptions.composite(ClassPathBundle.all().stream()
                .filter(bundle -> bundle.mustRun() || bundle.isTrackzero())
                .map(bundle -> CoreOptions.streamBundle(bundle.open()))
                .toArray(Option[]::new));
    }
}

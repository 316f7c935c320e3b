package org.trackzero.launcher;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.trackzero.launcher.cli.Syntax;
import org.trackzero.launcher.container.Container;

/** The option that adds bundles. */
final class BundleOptions {
    private final Supplier<List<String>> jars;

    BundleOptions(Syntax syntax) {
        jars = syntax.addRepeatableOption("--bundle", "JAR", "Installs and starts a bundle before the command runs.");
    }

    void installIn(Container container) {
        container.install(jars.get());
    }

    /** The option as it was given. */
    List<String> arguments() {
        return jars.get().stream().flatMap(jar -> Stream.of("--bundle", jar)).toList();
    }
}

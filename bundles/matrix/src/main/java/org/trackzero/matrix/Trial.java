package org.trackzero.matrix;

import java.nio.file.Path;

/**
 * One scenario on one setup.
 *
 * @param directory where the files that it writes go; no other trial of the matrix has the same
 */
public record Trial(Path scenario, Setup setup, Path directory) {
    static String withoutExtension(Path scenario) {
        return scenario.toString().replaceFirst("(?i)\\.tz$", "");
    }

    String name() {
        return scenario + " on " + setup.name();
    }
}

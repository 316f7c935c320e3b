package org.trackzero.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.trackzero.scenario.Scenario;
import org.trackzero.scenario.ScenarioFiles;
import org.trackzero.scenario.Surroundings;

/** Random commands that were recorded from the chips' own programs. docs/exactness.md says how. */
class RecordingsTest {
    private static final Path DIRECTORY = Path.of(System.getProperty("trackzero.root"))
            .resolve("verification/conformance/src/test/resources/recorded");

    @TestFactory
    Stream<DynamicTest> recordings() {
        List<Path> files = ScenarioFiles.find(List.of(DIRECTORY));
        assertThat(files).hasSize(188);
        return files.stream()
                .map(file -> DynamicTest.dynamicTest(DIRECTORY.relativize(file).toString(), () -> play(file)));
    }

    private static void play(Path file) {
        String chip = file.getParent().getFileName().toString();
        try (Bench bench = new Bench(Bench.bareWith(chip), Surroundings.PLAIN, DIRECTORY)) {
            bench.player.play(Scenario.read(file));
        }
    }
}

package org.trackzero.verification.machines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.trackzero.scenario.Scenario;
import org.trackzero.testkit.ScenarioTests;
import org.trackzero.testkit.TestBench;
import org.trackzero.testkit.TestMachine;
import org.trackzero.testkit.WithMachine;

@WithMachine
class ExamplesTest {
    private static final Path EXAMPLES = Path.of(System.getProperty("trackzero.root"), "examples");

    @TestFactory
    Stream<DynamicTest> everyExampleOnEveryMachine() {
        return ScenarioTests.of(EXAMPLES);
    }

    /** A skip is no failure, so this shows that each example has a machine on which it runs to its end. */
    @ParameterizedTest
    @CsvSource({
        "bbc-read-by-hand, bbc-b",
        "st-read-by-hand, atari-st",
        "errors, bare",
        "swap-drive, electron",
        "write-and-read, trs80-3"
    })
    void isNotSkippedOnItsOwnMachine(String name, String machine, TestBench bench) {
        TestMachine test = bench.start(machine);
        assertDoesNotThrow(() -> test.play(Scenario.read(EXAMPLES.resolve(name + ".tz"))));
        assertThat(test.printed()).isNotEmpty();
    }

    static List<Path> machineFiles() throws IOException {
        try (Stream<Path> files = Files.list(EXAMPLES)) {
            return files.filter(file -> file.toString().endsWith(".cfg"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource
    void machineFiles(Path file, TestBench bench) {
        TestMachine test = bench.start(file.toString());
        assertDoesNotThrow(() -> test.play(Scenario.read(EXAMPLES.resolve("write-and-read.tz"))));
        assertThat(test.printed()).contains("good = 360");
    }
}

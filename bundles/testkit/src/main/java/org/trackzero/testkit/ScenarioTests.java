package org.trackzero.testkit;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Preset;
import org.trackzero.machine.Catalog;
import org.trackzero.scenario.Scenario;
import org.trackzero.scenario.ScenarioException;
import org.trackzero.scenario.ScenarioFiles;

/** Converts scenario files to dynamic tests, for a method that is a {@code @TestFactory}. Any thread may use it. */
public final class ScenarioTests {
    private ScenarioTests() {}

    /**
     * Returns a test for each scenario on each machine, which runs on a new machine with scratch disks. A scenario that
     * changes bundles gets a Felix of its own; the others need none.
     *
     * @param fileOrDirectory a directory is searched for {@code .tz} files
     * @param machines built-in names or machine files; with none, every built-in machine
     * @throws BadInputException if there is no scenario
     */
    public static Stream<DynamicTest> of(Path fileOrDirectory, String... machines) {
        return tests(
                fileOrDirectory,
                scenario -> scenario.changesBundles() ? TestBench.inFelix() : TestBench.plain(),
                machines);
    }

    /** As {@link #of(Path, String...)}, with each test on a new bench from a supplier such as {@code TestBench::inFelix}. */
    public static Stream<DynamicTest> of(Path fileOrDirectory, Supplier<TestBench> benches, String... machines) {
        return tests(fileOrDirectory, scenario -> benches.get(), machines);
    }

    private static Stream<DynamicTest> tests(
            Path fileOrDirectory, Function<Scenario, TestBench> benches, String... machines) {
        List<String> names = machines.length > 0
                ? List.of(machines)
                : Catalog.fromClassPath().models(Preset.class).stream()
                        .map(Preset::name)
                        .toList();
        return ScenarioFiles.find(List.of(fileOrDirectory)).stream().flatMap(file -> {
            Path shown = file.equals(fileOrDirectory) ? file.getFileName() : fileOrDirectory.relativize(file);
            return names.stream()
                    .map(machine -> DynamicTest.dynamicTest(
                            shown + " on " + machine, file.toUri(), () -> play(Scenario.read(file), benches, machine)));
        });
    }

    private static void play(Scenario scenario, Function<Scenario, TestBench> benches, String machine) {
        try (TestBench bench = benches.apply(scenario)) {
            bench.start(machine).play(scenario);
        } catch (ScenarioException e) {
            throw MachineExtension.forJUnit(e);
        }
    }
}

package org.trackzero.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.trackzero.api.controller.ControllerModel;
import org.trackzero.api.part.Preset;
import org.trackzero.machine.MachineSpec;
import org.trackzero.scenario.Scenario;
import org.trackzero.scenario.ScenarioException;
import org.trackzero.scenario.ScenarioFiles;
import org.trackzero.scenario.Surroundings;

/** Plays each conformance scenario on every built-in machine, on every chip, and on a Mega STE. */
class ScenarioDirectoryTest {
    private static final Path DIRECTORY = Path.of(System.getProperty("trackzero.root"), "conformance");
    private static final Surroundings SKIPPING = new Surroundings() {
        @Override
        public boolean maySkip() {
            return true;
        }
    };

    @TestFactory
    Stream<DynamicTest> scenarios() {
        Map<String, MachineSpec> machines = machines();
        return ScenarioFiles.find(List.of(DIRECTORY)).stream()
                .map(file -> DynamicTest.dynamicTest(
                        DIRECTORY.relativize(file).toString(), () -> playOnAll(Scenario.read(file), machines)));
    }

    @Test
    void eachScenarioNamesItsGradeOfEvidence() {
        assertThat(ScenarioFiles.find(List.of(DIRECTORY)))
                .isNotEmpty()
                .allSatisfy(file -> assertThat(file)
                        .content()
                        .containsPattern("(?m)^# Evidence \\((measured|die|sheet|emulator)\\): "));
    }

    private static Map<String, MachineSpec> machines() {
        Map<String, MachineSpec> machines = new TreeMap<>();
        for (Preset preset : Bench.CATALOG.models(Preset.class)) {
            machines.put(preset.name(), MachineSpec.load(preset.name(), Bench.CATALOG));
        }
        for (ControllerModel chip : Bench.CATALOG.models(ControllerModel.class)) {
            machines.put(chip.name(), Bench.bareWith(chip.name()));
        }
        machines.put("mega-ste", machines.get("atari-st").with("adapter", "mega-ste-dma", DIRECTORY));
        return machines;
    }

    private static void playOnAll(Scenario scenario, Map<String, MachineSpec> machines) {
        Map<String, List<String>> failures = new TreeMap<>();
        int passed = 0;
        for (Map.Entry<String, MachineSpec> machine : machines.entrySet()) {
            try (Bench bench = new Bench(machine.getValue(), SKIPPING, DIRECTORY)) {
                bench.player.play(scenario);
                passed++;
            } catch (ScenarioException e) {
                if (e.kind() != ScenarioException.Kind.SKIPPED) {
                    failures.computeIfAbsent(e.getMessage(), message -> new ArrayList<>())
                            .add(machine.getKey());
                }
            }
        }
        assertThat(failures).isEmpty();
        assertThat(passed).as("machines that played %s", scenario.origin()).isPositive();
    }
}

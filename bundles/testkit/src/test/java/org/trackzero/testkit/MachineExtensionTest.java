package org.trackzero.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;
import static org.trackzero.testkit.StatusBit.CRC_ERROR;
import static org.trackzero.testkit.StatusBit.MOTOR_ON;
import static org.trackzero.testkit.StatusBit.RECORD_NOT_FOUND;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.trackzero.api.cable.DriveModel;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.part.Model;

@WithMachine(value = "bbc-b", set = "drive.0=35-80ds")
class MachineExtensionTest {
    @TempDir
    static Path scenarios;

    private TestMachine prepared;

    @BeforeEach
    void prepare(TestMachine machine) {
        prepared = machine.assertFact("time", 0).insertFormatted(0, "dfs-80");
    }

    @Test
    void theSetUpAndTheTestShareOneFreshMachine(TestMachine machine) {
        assertThat(machine).isSameAs(prepared);
        machine.assertFact("drive.0", "35-80ds")
                .select(0, 0, Encoding.FM)
                .exec(0x00)
                .seek(5)
                .writeSector(3, (byte) 1, (byte) 0xFE)
                .readSector(3)
                .assertStatus(MOTOR_ON)
                .assertTransferred();
        assertThat(machine.bytes()).hasSize(256).startsWith(1, 0xFE, 0xFE);
        assertThat(machine.read(ChipRegister.TRACK))
                .isEqualTo(machine.read(0xFE85))
                .isEqualTo(5);
    }

    @Test
    void aFailureNamesTheBitsAndTheLastCommands(TestMachine machine) {
        machine.select(0, 0, Encoding.FM)
                .exec(0x08)
                .readSector(10)
                .assertStatusHas(RECORD_NOT_FOUND)
                .assertStatusLacks(CRC_ERROR);
        assertThatThrownBy(() -> machine.assertStatus(MOTOR_ON))
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll(
                        "expected 0x80 (motor on), actual 0x90 (motor on, record not found)",
                        "Read Sector, track 0 sector 10: Record Not Found");
        assertThatThrownBy(() -> machine.assertStatusHas(CRC_ERROR, MOTOR_ON))
                .hasMessageContaining("[CRC_ERROR, MOTOR_ON] set, actual 0x90");
        assertThatThrownBy(machine::assertTransferred)
                .hasMessageContaining("clear, actual 0x90 (motor on, record not found)");
        assertThatThrownBy(() -> machine.assertBytes((byte) 1)).hasMessageContaining("bytes differ at offset 0");
    }

    @Test
    @WithMachine(value = "atari-st", felix = true)
    void inFelixThePartsAreBundles(TestMachine machine) {
        machine.play("bundle stop org.trackzero.drive.mechanics")
                .assertFact("drive.0", "none")
                .play("bundle update org.trackzero.fdc.wd177x", "bundle start org.trackzero.drive.mechanics")
                .set("drive.0", "525-80ds")
                .insertFormatted(0, "st-720")
                .select(0, 0, Encoding.MFM)
                .exec(0x00)
                .readSector(1)
                .assertStatus(MOTOR_ON)
                .assertFact("count", 512);
    }

    @ParameterizedTest
    @ValueSource(strings = {"wait 1ms", "expect drive.0 seized", "require drive.0 seized"})
    void aPartThatThrowsFailsTheStepOnceWhateverFollows(String line, TestBench bench) {
        DriveModel good = bench.catalog().find(DriveModel.class, "35-80ds").orElseThrow();
        InvocationHandler seized = (proxy, method, arguments) -> switch (method.getName()) {
            case "name" -> "seized";
            case "create" -> throw new IllegalStateException("the belt has snapped");
            default -> method.invoke(good, arguments);
        };
        TestMachine machine = bench.with((Model)
                        Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {DriveModel.class}, seized))
                .start("bare");

        assertThatThrownBy(() -> machine.play("set drive.0 seized", line))
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("seized", "disconnected", "the belt has snapped");
        machine.assertFact("drive.0", "none");
    }

    @Test
    void aBenchClosesItsMachines() {
        TestMachine machine;
        try (TestBench bench = TestBench.plain()) {
            machine = bench.start("bare");
        }
        assertThat(machine.machine().isClosed()).isTrue();
    }

    @WithMachine("atari-st")
    static class UsersTests {
        @Test
        void needsFm(TestMachine machine) {
            machine.select(0, 0, Encoding.FM);
        }

        @TestFactory
        Stream<DynamicTest> files() {
            return ScenarioTests.of(scenarios, "bbc-b", "atari-st");
        }
    }

    @Test
    void junitHearsOfPassesFailuresAndSkips() throws IOException {
        Files.writeString(scenarios.resolve("fm.tz"), "select 0 fm");
        Files.writeString(
                scenarios.resolve("bundles.tz"),
                "require host bbc-b\nbundle stop org.trackzero.fdc.wd177x\nexpect chip none");
        Files.writeString(scenarios.resolve("wrong.TZ"), "\nexpect host bbc-b");
        Files.writeString(scenarios.resolve("._hidden.tz"), "nonsense");
        List<String> results = EngineTestKit.engine("junit-jupiter")
                .selectors(selectClass(UsersTests.class))
                .execute()
                .testEvents()
                .finished()
                .map(event -> {
                    TestExecutionResult result = event.getRequiredPayload(TestExecutionResult.class);
                    return event.getTestDescriptor().getDisplayName() + " " + result.getStatus()
                            + result.getThrowable()
                                    .map(thrown -> " "
                                            + thrown.getMessage()
                                                    .lines()
                                                    .findFirst()
                                                    .orElseThrow())
                                    .orElse("");
                })
                .toList();
        assertThat(results)
                .containsExactlyInAnyOrder(
                        "needsFm(TestMachine) ABORTED board 'atari-dma' has no FM",
                        "fm.tz on bbc-b SUCCESSFUL",
                        "fm.tz on atari-st ABORTED board 'atari-dma' has no FM",
                        "bundles.tz on bbc-b SUCCESSFUL",
                        "bundles.tz on atari-st ABORTED requires host to be bbc-b, not atari-st",
                        "wrong.TZ on bbc-b SUCCESSFUL",
                        "wrong.TZ on atari-st FAILED " + scenarios.resolve("wrong.TZ")
                                + ":2: host: expected bbc-b, actual atari-st");
    }
}

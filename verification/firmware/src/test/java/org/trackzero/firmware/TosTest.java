package org.trackzero.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Atari's own TOS, unpatched. */
@ParameterizedClass
@ValueSource(strings = {"tos102uk.img", "tos104uk.img"})
class TosTest {
    private static final int PHYSICAL_TOP = 0x42E;
    private static final int DESKTOP_GREEN = 0x00FF00;

    @Parameter
    String rom;

    @TempDir
    Path directory;

    private Computer boot(Map<String, String> settings) throws Exception {
        Map<String, String> keys = new HashMap<>(settings);
        keys.putAll(Map.of("base", "atari-st", "rom.os", Outside.rom(rom).toString()));
        Files.writeString(directory.resolve("HELLO.TXT"), "Hello from the disk\r\n");
        Outside.run(directory, Map.of(), "mformat -C -f 720 -i a.st ::");
        Outside.run(directory, Map.of(), "mformat -C -f 720 -i b.st ::");
        Outside.run(directory, Map.of(), "mcopy -i a.st HELLO.TXT ::");
        Computer computer = new Computer(directory, keys);
        computer.play("insert 0 a.st", "insert 1 b.st", "wait 8s");
        return computer;
    }

    private static int corner(Computer computer) {
        return computer.machine.host().terminal().orElseThrow().picture().get(630, 390);
    }

    @ParameterizedTest
    @CsvSource({"512K, 0x80000", "1M, 0x100000", "2M, 0x200000", "2.5M, 0x280000", "4M, 0x400000"})
    void itMeasuresTheMemoryAndShowsTheDesktop(String ram, int top) throws Exception {
        try (Computer computer = boot(Map.of("host.ram", ram, "host.monitor", "colour"))) {
            assertThat(ByteBuffer.wrap(computer.ram(PHYSICAL_TOP, 4)).getInt()).isEqualTo(top);
            assertThat(corner(computer)).isEqualTo(DESKTOP_GREEN);
        }
    }

    @Test
    void itStartsAgainWithAnotherMonitorOrMoreMemory() throws Exception {
        try (Computer computer = boot(Map.of())) {
            computer.play("snapshot mono.tzs", "set host.monitor colour", "wait 8s");
            assertThat(corner(computer)).isEqualTo(DESKTOP_GREEN);
            computer.play("set host.ram 2M", "wait 8s", "peek 0x42E 4", "expect bytes 0 0x20 0 0");
            computer.play("restore mono.tzs", "wait 1s", "expect host.ram 1M", "expect host.monitor mono");
            assertThat(corner(computer)).isIn(0, 0xFFFFFF);
        }
    }

    @Test
    void theMouseCopiesAFileToTheOtherDriveAndShowsIt() throws Exception {
        String file = rom.startsWith("tos102") ? "point 78 104" : "point 44 168";
        try (Computer computer = boot(Map.of())) {
            computer.play("point 30 40", "click twice", "wait 4s");
            computer.play(
                    file, "mouse down", "wait 500ms", "point 24 84", "mouse up", "wait 3s", "type \"\\n\"", "wait 10s");
            computer.play(
                    file, "click twice", "wait 2s", "point 248 252", "click", "await screen \"Hello from the disk\"");
        }
        assertThat(Outside.run(directory, Map.of(), "mtype -i b.st ::HELLO.TXT"))
                .contains("Hello from the disk");
    }
}

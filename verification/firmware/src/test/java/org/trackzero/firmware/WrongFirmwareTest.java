package org.trackzero.firmware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.part.BadInputException;

class WrongFirmwareTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "bbc-b|rom.os|absent.rom|absent.rom: no such file",
                "bbc-b|rom.os|short.rom|short.rom: the file has 1000 bytes, expected 16384",
                "bbc-b|rom.15|short.rom|rom.os is not set",
                "bbc-master|rom.os|short.rom|expected 131072 or 16384",
                "atari-st|rom.os|short.rom|expected 196608 or 262144 or 524288",
                "atari-st|rom.3|short.rom|accepts only rom.os",
                "trs80-1|rom.os|short.rom|expected 12288 or 4096",
                "trs80-3|rom.3|short.rom|accepts only rom.os",
                "bare|rom.os|short.rom|has no processor",
                "electron|rom.os|short.rom|has no processor"
            })
    void aMissingOrWrongRomIsNamed(String base, String key, String file, String message) throws IOException {
        Files.write(directory.resolve("short.rom"), new byte[1000]);
        assertThatThrownBy(() -> new Computer(
                        directory,
                        Map.of("base", base, key, directory.resolve(file).toString())))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "type hello",
                "await screen BASIC",
                "print screen",
                "screenshot a.png",
                "reset holding shift",
                "key down a",
                "click",
                "joystick fire",
                "print pc",
                "await pc 0"
            })
    void keyboardAndScreenNeedFirmware(String line) {
        try (Computer computer = new Computer(directory, Map.of("base", "bbc-b"))) {
            assertThatThrownBy(() -> computer.play("print time", line))
                    .hasMessageContaining("requires running firmware");
            assertThat(computer.printed).isEmpty();
        }
    }
}

package org.trackzero.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.part.BadInputException;

class MachineSpecTest {
    private final Catalog catalog = Catalog.fromClassPath();

    @TempDir
    Path directory;

    private MachineSpec load(String text, Charset charset) throws IOException {
        Path file = Files.write(directory.resolve("my.cfg"), text.getBytes(charset));
        MachineSpec spec = MachineSpec.load(file.toString(), catalog);
        spec.check(catalog);
        return spec;
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-16BE", "windows-1251"})
    void aFileInAnotherEncodingIsRefusedWithAMessageThatNamesUtf8(String charset) {
        assertThatThrownBy(() -> load("base = bbc-b\ndisk.0 = \u0414.ssd\n", Charset.forName(charset)))
                .hasMessageContainingAll("my.cfg", "UTF-8");
    }

    @Test
    void aFileAsWindowsSavesItIsTheSameMachine() throws IOException {
        MachineSpec clean = load("base = bbc-b\ndrive.1.rpm = 303.5\ndisk.0 = a b#1.ssd\n", StandardCharsets.UTF_8);
        String typed = "\uFEFF# mine\r\n\r\nBASE\t=\tBBC-B  # a Beeb\r\ndrive.1.RPM=303.50\r\ndisk.0 = \"a b#1.ssd\"";
        assertThat(load(typed, StandardCharsets.UTF_8)).isEqualTo(clean);
        assertThat(clean.get("disk.0")).hasValue(directory.resolve("a b#1.ssd").toString());
        assertThat(clean.get("chip")).hasValue("wd1770");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "chip = wd1727|my.cfg:2: unknown chip 'wd1727'; did you mean 'wd1772'? Known: fd1771, ",
                "drvie.0 = none|my.cfg:2: unknown machine key 'drvie.0'; did you mean 'drive.0'?",
                "drive.0.rpm = fast|my.cfg:2: drive.0.rpm must be a speed from 100 to 1000",
                "chip.clock = 8|my.cfg:2: chip.clock must be a frequency",
                "just words|my.cfg:2: expected 'key = value', not 'just words'",
                "base = bare|my.cfg:2: base is already set to 'bbc-b'",
                "adapter = atari-dma|board 'atari-dma' is incompatible with host 'bbc-b'"
            })
    void aWrongLineIsNamedWithItsCause(String line, String message) {
        assertThatThrownBy(() -> load("base = bbc-b\n" + line, StandardCharsets.UTF_8))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }
}

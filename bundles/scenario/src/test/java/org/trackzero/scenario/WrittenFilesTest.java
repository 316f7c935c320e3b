package org.trackzero.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WrittenFilesTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({
        "trace, a.ssd", "snapshot, a.ssd", "screenshot, a.ssd",
        "trace, a.ssd@ssd", "snapshot, a.ssd@ssd", "screenshot, a.ssd@80x1x10"
    })
    void aDiskThatIsInASlotIsNotWrittenOver(String command, String typed) throws IOException {
        byte[] sectors = new byte[204_800];
        Path image = Files.write(directory.resolve("a.ssd"), sectors);
        try (Rig rig = Rig.withFirmware(directory)) {
            assertThat(rig.failure("insert 1 " + typed + ";" + command + " ./a.ssd"))
                    .hasMessageContainingAll("test.tz:2: ", "a.ssd: is the image file in drive 1");
        }
        assertThat(image).hasBinaryContent(sectors);
    }

    @ParameterizedTest
    @ValueSource(strings = {"trace", "snapshot", "screenshot"})
    void aRefusalNamesTheFileAndTheCause(String command) throws IOException {
        try (Rig rig = Rig.withFirmware(directory)) {
            assertThat(rig.failure(command + " absent/a.out"))
                    .hasMessageContainingAll("test.tz:1: ", "a.out: ", "no such file or directory");
        }
    }
}

package org.trackzero.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Other makers' filing systems on their own boards, and the Master's later operating system. */
class OtherFilingSystemsTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({
        "opus-1770, wd1770, OPUS-DDOS-3.45.rom",
        "solidisk-1, wd1770, stldfs21.rom",
        "solidisk-dfdc, wd1770, stldfs21.rom",
        "watford-ddb2, wd1772, DDFS-1.53.rom",
        "watford-ddb3, wd1770, DDFS-1.54T.rom"
    })
    void eachCataloguesAndSavesOnItsOwnBoard(String board, String chip, String rom) throws IOException {
        try (Computer computer = Computer.modelB(directory, rom)) {
            computer.play("set adapter " + board, "set chip " + chip);
            saveAndLoad(computer);
        }
        assertSaved();
    }

    @Test
    void mos350BootsAndSaves() throws IOException {
        try (Computer computer = new Computer(
                directory,
                Map.of("base", "bbc-master", "rom.os", Outside.rom("mos350.rom").toString()))) {
            saveAndLoad(computer);
        }
        assertSaved();
    }

    private void saveAndLoad(Computer computer) throws IOException {
        Files.write(
                directory.resolve("empty.ssd"),
                ByteBuffer.allocate(512).putShort(0x106, (short) 0x0320).array());
        computer.playFile("save-and-load.tz");
    }

    private void assertSaved() throws IOException {
        assertThat(AcornFile.ofDfs(Files.readAllBytes(directory.resolve("empty.ssd")), 1))
                .singleElement()
                .satisfies(file -> assertThat(file.contents()).hasSize(0x1000).containsOnly(0x11, 0x22));
    }
}

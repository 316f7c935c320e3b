package org.trackzero.launcher.disk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Directories go to the host and back with their {@code .inf} files, as stardot/inf_format specifies them. */
class DirectoryCopyTest {
    private final Path directory;
    private final DiskCommandRunner disk;

    DirectoryCopyTest(@TempDir Path directory) {
        this.directory = directory;
        disk = new DiskCommandRunner(directory);
    }

    private void write(String name, String text) throws IOException {
        Files.createDirectories(directory.resolve(name).getParent());
        Files.writeString(directory.resolve(name), text);
    }

    private List<String> list(String image) {
        disk.runSuccessfully("ls ~" + image + " --json");
        return List.copyOf(disk.output);
    }

    @Test
    void anAdfsTreeKeepsItsTitlesAccessAndBootOption() throws IOException {
        write("in.inf", "$ 0 0 0 00 OPT=2 TITLE=\"My disk\"");
        write("in/games.inf", "Games DR DIRTITLE=Arcade");
        write("in/games/one.bin", "data");
        write("in/games/one.bin.inf", "Loader 1900 8023 4 0B");
        disk.runSuccessfully("new ~a.adl", "new ~b.adl", "put ~a.adl ~in", "get ~a.adl / ~out", "put ~b.adl ~out");

        assertThat(disk.messages).isEmpty();
        assertThat(directory.resolve("out.inf")).hasContent("$ 00000000 00000000 00000000 OPT=2 TITLE=\"My disk\"");
        assertThat(directory.resolve("out/Games.inf"))
                .hasContent("$.Games 00000000 00000000 00000000 01 DIRTITLE=Arcade");
        assertThat(directory.resolve("out/Games/Loader.inf"))
                .hasContent("$.Games.Loader 00001900 00008023 00000004 0B");
        assertThat(directory.resolve("b.adl")).hasSameBinaryContentAs(directory.resolve("a.adl"));
    }

    @Test
    void bothDfsSidesKeepTheirTitlesAndBootOptions() throws IOException {
        write("in.inf", "$ 0 0 0 TITLE=ABCDEFGHIJKLM");
        write("in/boot", "x");
        write("in/boot.inf", "$.!BOOT 0 0 1 OPT4=3");
        write("in/2.inf", "$ 0 0 0 OPT=1 TITLE=Back");
        write("in/2/B.TWO", "y");
        disk.runSuccessfully("new ~a.dsd", "new ~b.dsd", "put ~a.dsd ~in");
        assertThat(disk.messages).singleElement().asString().contains("the title 'ABCDEFGHIJKLM'");

        disk.runSuccessfully("get ~a.dsd / ~out", "put ~b.dsd ~out", "ls ~b.dsd");
        assertThat(String.join("\n", disk.output))
                .containsPattern("'ABCDEFGHIJKL'.*exec")
                .containsPattern(":2 'Back'.*load")
                .contains(":2.B.TWO");
        assertThat(list("b.dsd")).isEqualTo(list("a.dsd"));
        assertThat(directory.resolve("out/$.!BOOT.inf")).content().contains("OPT4=3");
    }

    @Test
    void aDirectoryIsCopiedWhollyOrNotAtAll() throws IOException {
        write("in/A", "x");
        write("in/sub/B", "y");
        disk.runSuccessfully("new ~a.ssd", "new ~a.st", "put ~a.st ~in TOP", "get ~a.st TOP/SUB/B -");
        assertThat(disk.binaryOutput).hasToString("y");
        assertThat(disk.runFailing("put ~a.ssd ~in")).contains("sub");
        write("in/a.bin", "z");
        write("in/a.bin.inf", "$.A 0 0");
        assertThat(disk.runFailing("put ~a.ssd ~in")).contains("both have the path $.A");
        assertThat(list("a.ssd").toString()).doesNotContain("$.A");
    }

    @ParameterizedTest
    @CsvSource({"DATETIME=19940506070810, 1994-05-06T07:08:10", "3521, 2000-05-01T00:00"})
    void aDateIsStoredOnFatAndListedOnDfs(String field, String expected) throws IOException {
        write("A", "x");
        write("A.inf", "A 0 0 1 03 " + field + " OWNER=me");
        disk.runSuccessfully("new ~a.st", "new ~a.ssd", "put ~a.ssd ~A");
        assertThat(disk.messages)
                .hasSize(2)
                .anyMatch(message -> message.endsWith(expected))
                .anyMatch(message -> message.endsWith("OWNER=me"));
        disk.runSuccessfully("put ~a.st ~A");
        assertThat(list("a.st").toString()).contains(expected);
    }
}

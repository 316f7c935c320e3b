package org.trackzero.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackzero.machine.Catalog;

class CompletionsTest {
    private final Completions completions =
            new Completions(new Catalog(), () -> List.of("a.bundle"), () -> List.of("lb"));

    private List<String> after(String typed) {
        return completions.after(List.of(typed.split(" ")), "");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            eject                   | 0 1 2 3
            WRITE                   | command status track sector data
            select 0 side 1         | fm mfm
            await drq               | low within
            await screen Ready      | within
            expect bytes            | at
            reset                   | holding
            reset holding           | shift
            bundle stop             | a.bundle
            set drive.0.double-step | true false
            after 1ms protect 0     | on off
            after 1 ms protect 0    | on off
            after 9 bytes protect 0 | on off
            """)
    void offersJustTheWordsThatFit(String typed, String offered) {
        assertThat(after(typed)).containsExactly(offered.split(" "));
    }

    @ParameterizedTest
    @CsvSource({"help, exec lb", "await, intrq screen", "print time, status drive.0", "format 0, dfs-80", "set, chip"})
    void offersTheseAmongOthers(String typed, String offered) {
        assertThat(after(typed)).contains(offered.split(" "));
    }

    @Test
    void offersTheFilesOfTheDirectoryBeingTypedButNoHiddenOnes(@TempDir Path directory) throws IOException {
        Files.createFile(directory.resolve("a.ssd"));
        Files.createFile(directory.resolve(".hidden"));
        Files.createDirectory(directory.resolve("more"));

        assertThat(completions.after(List.of("insert", "0"), directory + "/"))
                .containsExactlyInAnyOrder(directory + "/a.ssd", directory + "/more/", "blank");
    }
}

package org.trackzero.launcher.disk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackzero.codec.DiskLayout;
import org.trackzero.filing.FilingSystem;

class ExtractionTest {
    @TempDir
    Path directory;

    /** A DFS disk of empty files, whose names and directory letters are given as they lie in the catalogue. */
    private static Extraction everythingOf(Path out, String... names) {
        ByteBuffer catalogue = ByteBuffer.allocate(512)
                .put(0x105, (byte) (8 * names.length))
                .putChar(0x106, (char) 400)
                .position(8);
        Stream.of(names).forEach(name -> catalogue.put(name.getBytes(StandardCharsets.US_ASCII)));
        Extraction extraction = new Extraction(
                FilingSystem.on(DiskLayout.named("dfs-40").orElseThrow().disk(catalogue.array())), true);
        extraction.addBelow(List.of(), out);
        return extraction;
    }

    @Test
    void noNameLeadsOutOfTheDirectoryOrOverAnother() throws IOException {
        everythingOf(directory.resolve("out"), "/../up .", "A      $", "A.inf  $", "B\\C    $")
                .write(false, directory.resolve("a.ssd"));
        try (Stream<Path> files = Files.walk(directory)) {
            assertThat(files.filter(Files::isRegularFile))
                    .hasSize(8)
                    .allMatch(file -> file.getParent().equals(directory.resolve("out")));
        }
    }

    @ParameterizedTest
    @CsvSource({"..,%2E%2E", "a/b,a%2Fb", "C:x,C%3Ax", "NUL.TXT,%4EUL.TXT", "$.!BOOT,$.!BOOT"})
    void aNameBecomesOnePlainFile(String name, String safe) {
        assertThat(Extraction.escapeName(name)).isEqualTo(safe);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aLinkInTheDirectoryIsNotFollowed() throws IOException {
        Path mine = Files.writeString(directory.resolve("mine"), "kept");
        Path out = Files.createDirectory(directory.resolve("out"));
        Files.createSymbolicLink(out.resolve("$.A"), mine);
        assertThatThrownBy(() -> everythingOf(out, "A      $").write(true, directory.resolve("a.ssd")))
                .hasMessageContaining("link");
        assertThat(mine).hasContent("kept");
    }
}

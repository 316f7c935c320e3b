package org.trackzero.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.codec.DiskLayout;
import org.trackzero.filing.EmptyDisks;

class FileCommandsTest {
    @TempDir
    Path directory;

    private Rig rig() throws IOException {
        Files.writeString(directory.resolve("hello"), "Hello");
        DiskLayout layout = DiskLayout.named("dfs-40").orElseThrow();
        Rig rig = new Rig("bare")
                .insert(layout.disk(EmptyDisks.withFilingSystem(layout).orElseThrow()));
        rig.directory = directory;
        return rig;
    }

    @Test
    void theChipSeesWhatWasPutAndAnExpectationWhatTheChipWrote() throws IOException {
        try (Rig rig = rig()) {
            rig.play("select 0 fm;exec 0;put 0 hello $.Hi load &1900 boot 2;write sector 1;exec 0x88");
            assertThat(HexFormat.of().formatHex(rig.bytes(), 5, 16)).isEqualTo("0821900019001905000002");
            rig.play("expect file 0 hi \"Hello\";write sector 2;exec 0xA8 7;expect file 0 $.Hi at 3 7 7");
        }
    }

    @Test
    void aFailureNamesTheFile() throws IOException {
        try (Rig rig = rig()) {
            assertThat(rig.failure("put 0 hello $.TooLongAName")).hasMessageContaining("invalid DFS name");
            assertThat(rig.failure("expect file 0 Hi 1")).hasMessageContaining("no such file; the disk has no files");
            assertThat(rig.failure("put 0 hello Hi;expect file 0 Hi \"Help\""))
                    .hasMessageContaining("file Hi differs at offset 3");
        }
    }

    /** The file BIG starts in sector 2 and has 4 sectors. The image ends after sector 3. */
    private Rig insertTruncatedImage() throws IOException {
        Rig rig = rig();
        Files.writeString(directory.resolve("big"), "x".repeat(1_024));
        rig.play("put 0 big BIG;save 0 a.ssd");
        Files.write(directory.resolve("a.ssd"), Arrays.copyOf(Files.readAllBytes(directory.resolve("a.ssd")), 4 * 256));
        return rig.play("insert 0 a.ssd");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"wait 1ms", "snapshot a.tzs;insert 0 blank;restore a.tzs", "snapshot a.tzs;eject 0;restore a.tzs"
            })
    void thePaddingOfATruncatedImageIsNotData(String lines) throws IOException {
        try (Rig rig = insertTruncatedImage().play(lines)) {
            assertThat(rig.failure("expect file 0 BIG at 1000 0")).hasMessageContaining("truncated");
            assertThat(rig.failure("put 0 hello HI")).hasMessageContainingAll("BIG", "truncated");
            assertThat(rig.failure("save 0 copy.ssd")).hasMessageContainingAll("copy.ssd", "BIG", "truncated");
        }
    }

    @Test
    void aSectorThatTheGuestHasWrittenIsNoLongerPadding() throws IOException {
        try (Rig rig = insertTruncatedImage().play("select 0 fm;exec 0;write sector 4;exec 0xA8 0")) {
            assertThat(rig.failure("expect file 0 BIG at 0 120")).hasMessageContaining("sector 5");
            rig.play("write sector 5;exec 0xA8 7;expect file 0 BIG at 767 0 7");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"snapshot", "trace"})
    void anOutputOfAnotherKindDoesNotReplaceAnImage(String command) throws IOException {
        try (Rig rig = rig().play("save 0 a.ssd")) {
            assertThat(rig.failure(command + " a.ssd")).hasMessageContainingAll("a.ssd", "disk image");
            rig.play("insert 1 a.ssd");
        }
    }
}

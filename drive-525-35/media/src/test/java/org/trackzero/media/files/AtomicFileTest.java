package org.trackzero.media.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
    @TempDir
    private Path directory;

    @Test
    void aRenameThatIsBrieflyDeniedIsTriedAgain() throws IOException {
        Path file = Files.writeString(directory.resolve("a.ssd"), "old and longer");
        Deque<IOException> denials = new ArrayDeque<>(List.of(
                new AccessDeniedException("a.ssd"), new FileSystemException("a.ssd", null, "used by another process")));

        AtomicFile.replace(file, new byte[] {'n', 'e', 'w'}, () -> {
            if (!denials.isEmpty()) {
                throw denials.pop();
            }
        });

        assertThat(denials).isEmpty();
        assertThat(file).hasContent("new");
    }

    @Test
    void aLastingDenialOrAnotherFaultIsGivenUp() {
        assertThatThrownBy(() -> AtomicFile.whileDenied(Duration.ZERO, () -> {
                    throw new AccessDeniedException("a.ssd");
                }))
                .isInstanceOf(AccessDeniedException.class);
        assertThatThrownBy(() -> AtomicFile.whileDenied(Duration.ofDays(1), () -> {
                    throw new NoSuchFileException("a.ssd");
                }))
                .isInstanceOf(NoSuchFileException.class);
    }

    @Test
    void aFileThatFailsItsCheckReplacesNothing() throws IOException {
        Path file = Files.writeString(directory.resolve("a.ssd"), "old");
        AtomicFile.Check refusal = written -> {
            throw new IOException(Files.readString(written));
        };

        assertThatThrownBy(() -> AtomicFile.replace(file, out -> out.write('n'), refusal, () -> {}))
                .hasMessage("n");
        assertThat(file).hasContent("old");
        assertThat(directory.toFile().list()).containsExactly("a.ssd");
    }

    /** Without the list, its mask would become the group's right, and the group could write. */
    @Test
    void aFileKeepsItsAccessControlList() throws Exception {
        Path file = Files.writeString(directory.resolve("a.ssd"), "old");
        run("setfacl", "--set", "u::rw,u:1234:rw,g::r,m::rw,o::-", file.toString());

        AtomicFile.replace(file, new byte[1], () -> {});

        assertThat(run("getfacl", "-cpn", file.toString()).split("\\s+"))
                .containsExactly("user::rw-", "user:1234:rw-", "group::r--", "mask::rw-", "other::---");
    }

    private static String run(String... command) throws Exception {
        Process process;
        try {
            process = new ProcessBuilder(command).redirectErrorStream(true).start();
        } catch (IOException e) {
            return abort(command[0] + " is not installed");
        }
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }
}

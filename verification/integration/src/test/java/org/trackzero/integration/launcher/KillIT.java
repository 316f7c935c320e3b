package org.trackzero.integration.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.trackzero.integration.Effort;
import org.trackzero.integration.NoiseDisks;
import org.trackzero.media.Images;

@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class KillIT {
    private static final int STATES = 20;
    private static final int TRACK_BYTES = 2560;
    private static final int FAR_TRACK = 70;

    @TempDir
    private Path directory;

    /** Each state fills a sector near the file's start and then one near its end with its number, and is saved. */
    private static String scenario() {
        String states = IntStream.rangeClosed(1, STATES)
                .mapToObj(state ->
                        "exec 0\nexec 0xA8 %d\nwrite data %d\nexec 0x18\nexec 0xA8 %1$d\nsave 0\nprint changed.0\n"
                                .formatted(state, FAR_TRACK))
                .collect(Collectors.joining());
        return "insert 0 images/disk.ssd\nselect 0 fm\nwrite sector 3\nrepeat 1000000\n" + states + "end\n";
    }

    private static byte[] image(int near, int far) {
        byte[] image = NoiseDisks.ssd();
        Arrays.fill(image, 768, 1024, (byte) near);
        Arrays.fill(image, FAR_TRACK * TRACK_BYTES + 768, FAR_TRACK * TRACK_BYTES + 1024, (byte) far);
        return image;
    }

    @Test
    void aKilledRunLeavesOneWholeStateAndTheNextRunClearsUp() {
        IntStream.range(0, 2).parallel().forEach(lane -> {
            try {
                killMany(Files.createDirectory(directory.resolve("lane-" + lane)), new Random(lane));
            } catch (IOException | InterruptedException e) {
                throw new IllegalStateException(e);
            }
        });
    }

    private static void killMany(Path home, Random random) throws IOException, InterruptedException {
        Path images = Files.createDirectory(home.resolve("images"));
        Path temporary = Files.createDirectory(home.resolve("tmp"));
        Path image = images.resolve("disk.ssd");
        Files.writeString(home.resolve("write.tz"), scenario());
        Launcher launcher = new Launcher(home).with("TRACKZERO_OPTS", "-XX:TieredStopAtLevel=1 -Djava.io.tmpdir=tmp");
        Images formats = Images.onClassPath();
        for (int run = 0; run < Effort.of(50); run++) {
            Files.write(image, image(0, 0));
            try (Launcher.Running running = launcher.start("run", "bbc-b", "write.tz")) {
                assertThat(running.readLine()).isEqualTo("changed.0 = 0");
                LockSupport.parkNanos(random.nextLong(TimeUnit.MILLISECONDS.toNanos(60)));
                assertThat(running.kill()).isEqualTo(137);
            }

            byte[] found = Files.readAllBytes(image);
            int near = found[768];
            int far = found[FAR_TRACK * TRACK_BYTES + 768];
            assertThat(near).isBetween(1, STATES);
            // The timed save may fall between the two writes.
            assertThat(near).isIn(far, far % STATES + 1);
            assertThat(Arrays.equals(found, image(near, far)))
                    .as("run %d left a whole state", run)
                    .isTrue();
            assertThat(formats.open(found, "disk.ssd").disk().cylinders()).isEqualTo(80);
        }
        assertThat(temporary).isNotEmptyDirectory();
        // Whether or not the last kill fell inside a save.
        Files.write(images.resolve(".disk.ssd.tz-new"), new byte[100]);

        assertThat(launcher.feed("insert 0 images/disk.ssd", "run", "bbc-b", "-"))
                .isEqualTo(new Launcher.Result(0, "", ""));

        assertThat(images.toFile().list()).containsExactly("disk.ssd");
        assertThat(temporary).isEmptyDirectory();
    }
}

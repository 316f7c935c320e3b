package org.trackzero.integration.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.integration.NoiseDisks;
import org.trackzero.integration.TestBundle;
import org.trackzero.integration.outsider.MachineBundle;

@Tag("slow")
class SwapAndRestoreIT {
    private static final String READY = "insert 0 disk.ssd\nselect 0 fm\nexec 0\nwrite sector 3\n";

    @TempDir
    private Path directory;

    private Path image;

    @BeforeEach
    void makeImage() throws IOException {
        image = Files.write(directory.resolve("disk.ssd"), NoiseDisks.ssd());
    }

    private Launcher.Result play(String scenario) throws Exception {
        return new Launcher(directory).feed(scenario, "run", "bbc-b", "-");
    }

    @Test
    void aReadFinishesOnTimeThroughAnUpdateOfEveryBundleButAStopPullsThePartOut() throws Exception {
        String read = "exec 0x88\nprint time status sha256 edges.nmi\n";
        String updates = Stream.of("fdc.wd177x", "drive.mechanics", "adapter.bbc", "drive.formats")
                .map(name -> "after 100 bytes bundle update org.trackzero." + name + "\n")
                .collect(Collectors.joining());
        String pull = """
                bundle stop org.trackzero.fdc.wd177x
                expect chip none
                bundle start org.trackzero.fdc.wd177x
                expect sector 1
                """;

        Launcher.Result updated = play(READY + updates + read + pull);

        assertThat(updated.out()).contains(NoiseDisks.sha256(Arrays.copyOfRange(NoiseDisks.ssd(), 768, 1024)));
        assertThat(updated).isEqualTo(new Launcher.Result(0, play(READY + read).out(), ""));
    }

    @Test
    void aSnapshotGoesOnInAnotherProcessAndAChangedImageIsReported() throws Exception {
        String rest = "repeat 156\nawait drq\nread data\nend\nawait intrq\nprint time status sha256 drive.0\n";
        Launcher.Result first = play("set drive.0 35-80ds\n" + READY + "exec 0xA0 0x5A\n"
                + "write command 0x88\nrepeat 100\nawait drq\nread data\nend\nsnapshot mid.tzs\n" + rest);
        // The configuration must have followed the restore, or this would bring the old drive back.
        String again = "restore mid.tzs\nset drive.1 none\n" + rest
                + "eject 0\ninsert 0 disk.ssd\nexec 0x88\nexpect bytes 0x5A*256";

        assertThat(play(again)).isEqualTo(new Launcher.Result(0, first.out(), ""));

        Files.write(image, NoiseDisks.st());
        Launcher.Result changed = play("restore mid.tzs\n" + rest);
        assertThat(changed.out()).isEqualTo(first.out());
        assertThat(changed.err())
                .contains("disk.ssd has changed since the snapshot")
                .hasLineCount(1);
        assertThat(image).hasBinaryContent(NoiseDisks.st());
    }

    @ParameterizedTest
    @ValueSource(strings = {"org.trackzero.host.bbc", "org.trackzero.runtime"})
    void stoppingWhatTheMachineStandsOnSavesAndNamesTheLine(String bundle) throws Exception {
        Launcher.Result result = play(READY + "exec 0xA0 0x5A\nbundle stop " + bundle + "\nprint status");

        assertThat(result.code()).isEqualTo(2);
        assertThat(result.err()).contains("standard input:6", bundle).hasLineCount(1);
        assertThat(Arrays.copyOfRange(Files.readAllBytes(image), 768, 1024)).containsOnly(0x5A);
    }

    @Test
    void aDamagedJarThatIsDroppedInLaterIsNamed() throws Exception {
        Path deploy = Files.createDirectory(directory.resolve("deploy"));
        try (Launcher.Running console = new Launcher(directory).start("run", "bare", "--deploy", "deploy")) {
            assertThat(console.send("print chip\n").readLine()).isEqualTo("chip = wd1772");
            Files.writeString(deploy.resolve("broken.jar"), "PK, and no more");
            console.awaitMessage("broken.jar");
            assertThat(console.finish().err()).contains("damaged").hasLineCount(1);
        }
    }

    @Test
    void anUpdateStartsABundleThatTheLastOneBrokeButNotOneThatWasStopped() throws Exception {
        TestBundle.write(directory.resolve("good.jar"), MachineBundle.class);
        TestBundle.write(directory.resolve("needy.jar"), "org.example.absent", MachineBundle.class);
        String lines = """
        try { bundle update needy.jar } { echo $exception }
        bundle update good.jar
        lb -s | grep example
        bundle stop good.jar
        bundle update good.jar
        lb -s | grep example
        """;

        Launcher.Result result = new Launcher(directory).feed(lines, "run", "bare", "--bundle", "good.jar");

        assertThat(result.out().lines().findFirst()).get().asString().contains("org.example.absent");
        assertThat(result.out().lines().skip(1).map(line -> line.contains("Active")))
                .containsExactly(true, false);
    }
}

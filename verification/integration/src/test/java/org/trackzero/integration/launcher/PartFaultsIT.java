package org.trackzero.integration.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackzero.integration.TestBundle;
import org.trackzero.integration.outsider.BrokenHostBundle;
import org.trackzero.integration.outsider.FaultyBundle;

@Tag("slow")
class PartFaultsIT {
    @TempDir
    private Path directory;

    @ParameterizedTest(name = "trackzero run {0}: {1}")
    @CsvSource({
        "bare -,                                      set drive.0 faulty, belt has snapped",
        "bare,                                        set drive.0 faulty, belt has snapped",
        "bare - --set adapter=none --set host=unmade, wait 1s,            fuse has blown",
        "bare - --set adapter=none --set host=unrun,  wait 1s,            fuse has blown",
        "bare --set adapter=none --set host=unrun,    wait 1s,            fuse has blown"
    })
    void aPartThatThrowsFailsTheRun(String arguments, String line, String message) throws Exception {
        TestBundle.write(directory.resolve("drive.jar"), FaultyBundle.class);
        TestBundle.write(directory.resolve("host.jar"), BrokenHostBundle.class);

        Launcher.Result result = new Launcher(directory)
                .feed(line, ("run " + arguments + " --bundle drive.jar --bundle host.jar").split(" "));

        assertThat(result.err()).contains(message).hasLineCount(1);
        assertThat(result.code()).isEqualTo(1);
    }
}

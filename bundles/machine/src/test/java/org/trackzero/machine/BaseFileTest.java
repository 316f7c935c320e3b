package org.trackzero.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BaseFileTest {
    private static final Catalog CATALOG = Catalog.fromClassPath();

    @TempDir
    Path directory;

    private MachineSpec load(String text) throws IOException {
        return MachineSpec.load(
                Files.writeString(directory.resolve("top.cfg"), text).toString(), CATALOG);
    }

    @Test
    void aFileOverridesItsBaseFileWhosePathsStayRelativeToItself() throws IOException {
        Path common = Files.createDirectory(directory.resolve("Common"));
        Files.writeString(common.resolve("Base.cfg"), "base = bare\nseed = 3\ndrive.0 = 525-40ss\ndisk.0 = a.ssd");
        assertThat(load("drive.0 = teac-fd55f\nbase = Common/Base.cfg").keys())
                .containsAllEntriesOf(Map.of(
                        "base",
                        "bare",
                        "seed",
                        "3",
                        "drive.0",
                        "teac-fd55f",
                        "disk.0",
                        common.resolve("a.ssd").toString()));
    }

    @Test
    void aMissingCircularOrSecondBaseIsRefused() throws IOException {
        Files.writeString(directory.resolve("other.cfg"), "base = top.cfg");
        assertThatThrownBy(() -> load("base = absent.cfg"))
                .hasMessageContainingAll("top.cfg:1", "absent.cfg: no such file");
        assertThatThrownBy(() -> load("base = other.cfg")).hasMessageContaining("is circular");
        assertThatThrownBy(() -> load("base = other.cfg\nbase = bare")).hasMessageContaining("already set");
    }
}

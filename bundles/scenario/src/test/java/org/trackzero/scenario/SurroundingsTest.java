package org.trackzero.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackzero.api.part.Preset;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineSpec;

class SurroundingsTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            require chip wd1770 fd1771;set chip fd9999 | requires chip to be wd1770 or fd1771, not wd1772
            require host bbc-b;insert 0 absent.ssd     | requires host to be bbc-b, not atari-st
            require chip not wd1772;set chip fd9999    | requires chip to be other than wd1772, not wd1772
            select 0 fm                                | board 'atari-dma' has no FM
            format 0 dfs-80                            | board 'atari-dma' has no FM
            select 3                                   | board 'atari-dma' cannot select drive 3: its drive count is 2
            """)
    void skipsWithAReasonWhereThatIsAllowed(String lines, String reason) {
        try (Rig test = new Rig("atari-st", Rig.SKIPPING);
                Rig run = new Rig("atari-st")) {
            ScenarioException skip = test.failure(lines);
            assertThat(skip.kind()).isEqualTo(ScenarioException.Kind.SKIPPED);
            assertThat(skip.reason()).isEqualTo(reason);
            assertThat(run.failure(lines).kind()).isEqualTo(ScenarioException.Kind.BAD_INPUT);
        }
    }

    @Test
    void aLineOfAnyBuiltInHostIsOnlyLackingOnTheOthers() {
        try (Rig st = new Rig("atari-st", Rig.SKIPPING)) {
            assertThat(st.machine.catalog().models(Preset.class)).isNotEmpty().allSatisfy(preset -> {
                try (Rig other = new Rig(preset.name())) {
                    assertThat(Language.choices("LINE"))
                            .containsAll(other.machine.host().lines().keySet());
                }
            });
            assertThat(st.failure("await irq").kind()).isEqualTo(ScenarioException.Kind.SKIPPED);
        }
    }

    @Test
    void requireDoesNothingElsewhereOrWhenItIsMet() {
        try (Rig test = new Rig("bare", Rig.SKIPPING);
                Rig run = new Rig("bare")) {
            assertThat(run.play("require chip none;print chip").printed).hasSize(1);
            assertThat(test.play("require chip none WD1772;print chip").printed).hasSize(1);
        }
    }

    @Test
    void aBundleMayBringNames() {
        List<String> asked = new ArrayList<>();
        Surroundings framework = new Surroundings() {
            @Override
            public void set(Machine machine, String key, String value) {
                asked.add(key + " " + value);
            }

            @Override
            public void bundle(BundleAction action, String name, Path from) {
                asked.add(action + " " + name);
            }
        };
        try (Rig rig = new Rig("bare", framework)) {
            assertThat(rig.failure("bundle stop a.B;set drive.0 new").line()).isEqualTo(2);
            rig.play("after 1s set drive.1 new;bundle start a.B;set DRIVE.0 New;wait 1s");
        }
        assertThat(asked).containsExactly("START a.B", "drive.0 new", "drive.1 new");
    }

    @Test
    void plainSurroundingsHaveNoBundles() {
        try (Rig rig = new Rig("bare")) {
            assertThat(rig.failure("bundle stop a")).hasMessageContaining("requires an OSGi framework");
        }
    }

    @Test
    void laterLinesFindASavedFileWhereverItWent() throws IOException {
        Path output = Files.createDirectory(directory.resolve("out"));
        Surroundings redirecting = new Surroundings() {
            @Override
            public Path output(Path asked) {
                return output.resolve(asked.getFileName());
            }
        };
        try (Rig rig = new Rig("bare", redirecting)) {
            rig.directory = directory;
            rig.play("insert 0 blank;format 0 dfs-40;exec 0xA8 7;save 0 a.ssd;insert 1 ./a.ssd;scan 1")
                    .play("expect bytes @a.ssd;expect disk.1 a.ssd");
        }
        assertThat(output.resolve("a.ssd")).hasSize(102_400);
        assertThat(directory.resolve("a.ssd")).doesNotExist();
    }

    @Test
    void changesGoBackToTheFileUnlessItIsScratch() throws IOException {
        Path image = Files.write(directory.resolve("a.ssd"), new byte[204_800]);
        Catalog catalog = Catalog.fromClassPath();
        try (Machine machine = Machine.start(MachineSpec.load("bbc-b", catalog), catalog, warning -> {})) {
            new Player(machine, line -> {}).play(Scenario.parse("""
                    select 0 fm
                    set disk.0 a.ssd
                    insert 0 a.ssd scratch
                    write sector 0
                    exec 0xA0 1
                    save 0
                    insert 0 a.ssd protected
                    exec 0xA0 2
                    expect status 0xC0
                    eject 0
                    set disk.0 a.ssd
                    write sector 1
                    exec 0xA0 3
                    expect changed.0 1
                    save 0
                    expect changed.0 0
                    """, "test.tz", directory));
            byte[] expected = new byte[204_800];
            Arrays.fill(expected, 256, 512, (byte) 3);
            assertThat(image).hasBinaryContent(expected);
        }
    }
}

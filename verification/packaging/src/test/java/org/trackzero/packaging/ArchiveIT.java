package org.trackzero.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The archive, read-only under a path with a space, for an ordinary user who has only a small JRE. */
@EnabledOnOs({OS.LINUX, OS.MAC})
@Tag("slow")
class ArchiveIT {
    /** As docs/command-line.md gives them. */
    private static final String MODULES = "java.desktop,java.logging,jdk.unsupported";

    private static final String SCENARIO = """
            insert 0 blank
            format 0 dfs-40
            select 0 fm
            write sector 3
            exec 0xA8 0x5A*256
            set drive.0 525-40ds   # the disk stays in
            scan 0
            expect good 400
            expect drive.1 none
            expect bytes at 768 0x5A*256
            """;
    private static final String MACHINE = "# Mine\nbase = bbc-b\ndrive.0 = 525-40ss\ndrive.1 = none\n";

    @TempDir
    private static Path directory;

    private static Shell shell;
    private static String trackzero;

    @BeforeAll
    static void unpack() throws Exception {
        shell = new Shell(directory).with("ARCHIVE", Archive.file(".tar.gz"));
        shell.run("""
                mkdir 'my programs' files
                tar -xzf "$ARCHIVE" -C 'my programs'
                "$JAVA_HOME/bin/jlink" -J-XX:TieredStopAtLevel=1 --add-modules %s --output 'my programs/jre'
                chmod -R a+rX . && chmod -R a-w 'my programs'
                """.formatted(MODULES));
        String asUser =
                shell.run("id -u").strip().equals("0") ? "setpriv --reuid=65534 --regid=65534 --clear-groups " : "";
        trackzero = asUser + "env -i PATH=/usr/bin:/bin HOME=/nonexistent TRACKZERO_OPTS=$TRACKZERO_OPTS"
                + " JAVA_HOME=\"$PWD/my programs/jre\" 'my programs/" + Archive.NAME + "/bin/trackzero' ";
    }

    @AfterAll
    static void allowRemoval() throws Exception {
        shell.run("chmod -R u+w .");
    }

    @Test
    void playsTheDemo() throws Exception {
        assertThat(directory.resolve("my programs/jre/bin/javac")).doesNotExist();
        assertThat(shell.run(trackzero + "demo")).contains("BBC", "Atari").doesNotContain("WARNING", "Exception");
    }

    @Test
    void theFirstRunCreatesTheAotCacheThatLaterOnesUse(@TempDir Path home) throws Exception {
        Shell user = new Shell(home).with("ARCHIVE", Archive.file(".tar.gz"));
        user.run("tar -xzf \"$ARCHIVE\"");
        String script = Archive.NAME + "/bin/trackzero ";
        assertThat(user.run(script + "--version")).startsWith("trackzero ").hasLineCount(1);

        user.run("TRACKZERO_OPTS=-Xlog:class+load:file=loaded " + script + "disk new a.ssd");

        assertThat(Files.readString(home.resolve("loaded")))
                .contains("org.trackzero.media.Images source: shared objects file");
        // Without ROMs the example stops at its first test, after it has built its disk with the archive's launcher.
        user.feed("", "unset TRACKZERO; " + Archive.NAME + "/examples/bbc-disk/run missing.cfg");
        assertThat(user.run(script + "disk ls " + Archive.NAME + "/examples/bbc-disk/build/game.ssd"))
                .contains("MESSAGE");

        user.run("mv " + Archive.NAME + " moved");
        assertThat(user.run("moved/bin/trackzero --version")).matches("trackzero [0-9.]+\n");
        assertThat(user.run("moved/bin/trackzero list")).contains("wd1770");
    }

    @Test
    void opensTheConsole() throws Exception {
        Shell.Result result = shell.feed("print chip\nlb -s\n", trackzero + "run atari-st");
        assertThat(result.output()).startsWith("chip = wd1772\n").contains("org.trackzero.console");
        assertThat(result.code()).isZero();
    }

    @Test
    void theZipHoldsTheSameAndTheWindowsScriptKeepsItsLineEnds(@TempDir Path other) throws Exception {
        Path home = Archive.unzip(other);
        shell.with("ZIP", home).run("diff -r \"$ZIP\" 'my programs/" + Archive.NAME + "'");
        assertThat(Files.readString(home.resolve("bin/trackzero.cmd")))
                .contains("\r\n")
                .doesNotContainPattern("[^\r]\n");
    }

    @Test
    void filesAsPeopleSaveThemGiveTheSameResult() throws Exception {
        Map<String, Function<String, byte[]>> forms = Map.of(
                "clean", text -> text.getBytes(StandardCharsets.UTF_8),
                "crlf", text -> text.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8),
                "bom", text -> ("\uFEFF" + text).getBytes(StandardCharsets.UTF_8),
                "tabs", text -> text.replace(' ', '\t').getBytes(StandardCharsets.UTF_8),
                "upper", text -> text.toUpperCase(Locale.ROOT).getBytes(StandardCharsets.UTF_8),
                "unended", text -> text.strip().getBytes(StandardCharsets.UTF_8));
        for (var form : forms.entrySet()) {
            Files.write(
                    directory.resolve("files/" + form.getKey() + ".tz"),
                    form.getValue().apply(SCENARIO));
            Files.write(
                    directory.resolve("files/" + form.getKey() + ".cfg"),
                    form.getValue().apply(MACHINE));
        }
        // The shell makes the accents, because this Java's locale may have none.
        String output = shell.run("""
                d=$(printf 'disquettes fran\\303\\247aises'); mv files "$d"; chmod -R a+rX "$d"
                trap 'mv "$d" files' EXIT
                %1$s test "$d" --machine "$d/clean.cfg"
                %1$s test "$d/clean.tz" --machine "$d"/*.cfg
                """.formatted(trackzero));
        assertThat(output.lines().filter(line -> line.contains(" passed, ")))
                .hasSize(2)
                .containsOnly(forms.size() + " passed, 0 failed, 0 skipped");
    }
}

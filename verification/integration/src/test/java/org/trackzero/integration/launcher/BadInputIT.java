package org.trackzero.integration.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackzero.integration.TestBundle;
import org.trackzero.integration.outsider.MachineBundle;

@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class BadInputIT {
    @TempDir
    private Path directory;

    @BeforeEach
    void makeBadFiles() throws IOException {
        Files.writeString(directory.resolve("typo.tz"), "print time\nexce 0x80\n");
        Files.writeString(directory.resolve("typo.cfg"), "base = bbc-b\nchip = wd1707\n");
        Files.writeString(directory.resolve("letter.txt"), "Dear Sir,\n");
        Files.write(directory.resolve("cut.ssd.gz"), HexFormat.of().parseHex("1F8B0800000000000003ED"));
        TestBundle.write(directory.resolve("needy.jar"), "org.example.absent", MachineBundle.class);
    }

    @ParameterizedTest(name = "{0} {1}")
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "run bbc-b -                        | insert 0 absent.ssd        | absent.ssd, no such",
                "run bbc-b -                        | insert 0 cut.ssd.gz        | cut.ssd.gz",
                "run bbc-b --set disk.0=letter.txt -|                            | letter.txt",
                "run bbc-b typo.tz                  |                            | typo.tz:2, 'exce', 'exec'",
                "run bbc-b absent.tz                |                            | absent.tz, no such file",
                "run bbc-c -                        |                            | 'bbc-c', 'bbc-b', atari-st",
                "run typo.cfg -                     |                            | typo.cfg:2, 'wd1707', 'wd1770'",
                "run bare --set drive.0=35-80dd -   |                            | '35-80dd', 35-80ds, 525-40ss",
                "run bare --set drive -             |                            | --set, KEY=VALUE",
                "run bare -                         | bundle stop org.trackzero.fdc | :1, org.trackzero.fdc.wd177x",
                "run bare --bundle letter.txt -     |                            | letter.txt, not a jar",
                "run bare --bundle needy.jar -      |                            | needy.jar, org.example.absent",
                "run bare --deploy absent -         |                            | absent, no such directory",
                "run bare --sett seed=1             |                            | '--sett', '--set'",
                "run                                |                            | MACHINE",
                "lsit                               |                            | 'lsit', 'list'"
            })
    void givesOneMessageAndExitCodeTwo(String arguments, String input, String mentions) throws Exception {
        Launcher.Result result = new Launcher(directory).feed(input == null ? "" : input, arguments.split(" "));

        assertThat(result.err()).contains(mentions.split(", ")).hasLineCount(1).doesNotContain("Exception");
        assertThat(result.out()).isEmpty();
        assertThat(result.code()).isEqualTo(2);
    }

    /** Each of these paths prints a name: a message, picocli, a fact, a view, a report and Gogo. */
    @Test
    void controlCharactersInNamesNeverReachTheTerminal() throws Exception {
        String name = "x\033[31m\ny";
        String escaped = "x\\x1B[31m\\x0Ay";
        Files.write(directory.resolve(name + ".ssd"), new byte[2560]);
        Files.writeString(directory.resolve(name + ".tz"), "expect status 0x77\n");
        Launcher launcher = new Launcher(directory);
        List<Launcher.Result> results = List.of(
                launcher.run("run", "bare", name + ".tz"),
                launcher.run("disk", "new", name + ".ssd"),
                launcher.run("test", "--jobs", name, "."),
                launcher.feed(
                        "print disk.0\ndrives\necho \"\033[2J\"\n", "run", "bare", "--set", "disk.0=" + name + ".ssd"));
        assertThat(results)
                .map(result -> result.out() + result.err())
                .allSatisfy(text -> assertThat(text).contains(escaped).doesNotContain("\033", "\ny"));
    }
}

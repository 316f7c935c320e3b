package org.trackzero.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SyntaxTest {
    private final Rig rig = new Rig("bare");

    @TempDir
    Path directory;

    @AfterEach
    void close() {
        rig.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            10 0x10 $10 &1f 0XAB 010    | 0A10101FAB0A
            7*3 $FF*2 1*0               | 070707FFFF
            "a b#c" 1 # "comment"       | 612062236301
            "\\n\\"\\\\"                | 0D225C
            \u201Cab\u201D\u00A01       | 616201
            "\u00E9"                    | C3A9
            """)
    void readsBytes(String list, String hex) {
        rig.play("poke 0x100 " + list + "\npeek 0x100 " + hex.length() / 2);
        assertThat(rig.fact("bytes")).isEqualTo(hex);
    }

    @ParameterizedTest
    @CsvSource({
        "7ns, 0.007us",
        "78208us, 78208.000us",
        "1.5ms, 1500.000us",
        "2 S, 2000000.000us",
        "$10ms, 16000.000us",
        ".5\u00B5s, 0.500us"
    })
    void readsDurations(String typed, String printed) {
        assertThat(rig.play("wait " + typed).fact("took")).isEqualTo(printed);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            exce 0                  | unknown command 'exce'; did you mean 'exec'?
            print stauts            | unknown fact 'stauts'; did you mean 'status'?
            expect stauts 0x80      | unknown fact 'stauts'; did you mean 'status'?
            expect motr 1           | unknown fact 'motr'; did you mean 'motor'?
            print edges.dqr         | did you mean 'drq'?
            await intr              | unknown line 'intr'; did you mean 'intrq'?
            await gpip5             | host 'bench' has no line 'gpip5'
            await drq lo            | did you mean 'low'?
            set drve.0 none         | did you mean 'drive.0'?
            set drive.0 35-80dd     | did you mean '35-80ds'?
            set drive.0.rpm fast    | drive.0.rpm must be a speed
            set host atari-st       | host cannot change while the machine runs
            format 0 dfs80          | did you mean 'dfs-80'?
            write sectr 1           | did you mean 'sector'?
            write FE80 1            | must start with 0x, $ or &
            select 0 gcr            | unknown option 'gcr'. Known: side, fm, mfm
            pin foo on              | unknown pin 'foo'. Known:
            write data 256          | 256 is too large
            write data -1           | '-1' is not a number
            write data              | a byte is missing; usage: write TARGET VALUE
            eject 4                 | a drive index is at most 3
            eject 0 1               | unexpected '1'
            select 0 side 2         | a side is at most 1
            wait 5                  | '5' is not a duration
            wait 99999999999999s    | is too long
            poke 0 "open            | a closing quote is missing
            poke 0 "\\q"            | unknown escape
            poke 0 1*99999999       | is too large
            poke 0 @absent.bin      | absent.bin: no such file
            insert 0 absent.ssd     | absent.ssd: no such file
            insert 0 blank protcted | did you mean 'protected'?
            bundle install no.jar   | no.jar: no such file
            bundle stp x            | did you mean 'stop'?
            expect count 5..1       | expected LOW..HIGH
            expect motor 2          | motor is at most 1
            expect took 5           | not a duration
            expect sha256 abc       | 64 hexadecimal digits
            after 1ms wait 1ms      | takes no emulated time, not 'wait'
            after 1ms repeat 2      | takes no emulated time, not 'repeat'
            after 1ms set chip z80  | unknown chip 'z80'
            repeat 2                | has no 'end'
            end                     | has no 'repeat'
            """)
    void refusesABadLineBeforeTheFirstRuns(String line, String message) {
        ScenarioException failure = rig.failure("print time\n" + line);
        assertThat(failure).hasMessageStartingWith("test.tz:2: ").hasMessageContaining(message);
        assertThat(failure.exitCode()).isEqualTo(2);
        assertThat(rig.printed).isEmpty();
    }

    @Test
    void refusesNestingThatWouldOverflowTheStack() {
        assertThat(rig.failure("repeat 1;".repeat(20_000))).hasMessageContaining("nested");
        assertThat(rig.failure("after 1ns ".repeat(20_000) + "reset")).hasMessageContaining("nested");
    }

    @Test
    void takesKeywordsInAnyCase() {
        rig.play("INSERT 0 BLANK PROTECTED;Select 0 SIDE 1 FM;REPEAT 2;WAIT 1MS;END;SET DRIVE.0 525-40SS")
                .play("PRINT Time DRIVE.0");
        assertThat(rig.printed).containsExactly("time = 2000.000us", "drive.0 = 525-40ss");
    }

    @Test
    void readsAFileAsWindowsSavesItWithPathsRelativeToIt() throws IOException {
        Files.write(directory.resolve("a b#c.bin"), new byte[] {1, 2});
        Path file = directory.resolve("s.tz");
        Files.writeString(file, "\uFEFFpoke\t0 @\"a b#c.bin\" 3\r\n\r\npeek 0 3#why\r\nprint bytes");
        rig.player.play(Scenario.read(file));
        assertThat(rig.printed).containsExactly("bytes = 010203");
    }

    @Test
    void pathsHaveNoEscapes() {
        assertThat(rig.failure("insert 0 \"new\\n\\\"")).hasMessageContaining("new\\n\\");
    }

    @Test
    void aMissingScenarioIsBadInput() {
        assertThatThrownBy(() -> Scenario.read(directory.resolve("absent.tz")))
                .isInstanceOfSatisfying(
                        ScenarioException.class, e -> assertThat(e.exitCode()).isEqualTo(2))
                .hasMessageEndingWith("absent.tz: no such file");
    }

    @Test
    void tellsAConsoleWhichLinesAreItsOwn() {
        assertThat(Stream.of("Exec 0", "", " # note", "end")).allMatch(Language::isCommand);
        assertThat(Stream.of("lb", "scr:list")).noneMatch(Language::isCommand);
        assertThat(Language.isComplete("repeat 2\nrepeat 3\nend")).isFalse();
        assertThat(Language.isComplete("repeat 2\nwait 1s\nend")).isTrue();
        assertThatThrownBy(() -> Scenario.parse("end", "", directory)).hasMessage("this 'end' has no 'repeat'");
    }

    @Test
    void theManualHasEveryCommandAndLayout() throws IOException {
        String manual = Files.readString(Path.of(System.getProperty("trackzero.root"), "docs", "scenarios.md"));
        assertThat(Language.forms().keySet()).allMatch(name -> manual.contains("`" + name));
        String layouts = Files.readString(Path.of(System.getProperty("trackzero.root"), "docs", "layouts.md"));
        assertThat(Language.choices("LAYOUT")).isNotEmpty().allMatch(name -> layouts.contains("`" + name + "`"));
    }
}

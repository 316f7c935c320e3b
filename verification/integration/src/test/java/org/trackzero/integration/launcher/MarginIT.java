package org.trackzero.integration.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The limits here were worked out by hand. */
@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class MarginIT {
    private static final String SEEK = "insert 0 blank;select 0 fm;exec 0;write data 20;exec 0x10;expect head.0 20";

    @TempDir
    private Path directory;

    private Launcher.Result run(String command, String scenario, String options) throws Exception {
        Files.writeString(directory.resolve("a.tz"), scenario.replace(';', '\n'));
        return new Launcher(directory).run((command + " a.tz --machine bare " + options).split(" "));
    }

    private static double number(Launcher.Result result, String name) {
        Matcher match = Pattern.compile("\"" + name + "\": ([0-9.]+),").matcher(result.out());
        assertThat(match.find()).as(result.toString()).isTrue();
        return Double.parseDouble(match.group(1));
    }

    /** Steps come every 6 ms, and may be a tenth early, so the drive may need up to 6 / 0.9. */
    @Test
    void findsTheStepTime() throws Exception {
        Launcher.Result result = run("margin", SEEK, "--key drive.0.step --from 0 --to 10ms --json");
        assertThat(result.code()).isZero();
        assertThat(result.out()).contains("\"key\": \"drive.0.step\"", "was 6 ms, and its minimum is 6.67 ms");
        assertThat(List.of(number(result, "low"), number(result, "high"))).containsExactly(0.0, 6.66);
    }

    /** A turn of 60,000 / rpm ms must hold from 3,000 to 3,200 bytes of 64 us: 312.5 to 292.97 rpm. */
    @Test
    void findsTheSpeed() throws Exception {
        String turn = "insert 0 blank;select 0 fm;exec 0;exec 0xF0 0xFF;expect count 3001..3201";
        Launcher.Result result = run("margin", turn, "--key drive.0.rpm --from 250 --to 350 --json");
        assertThat(number(result, "low")).isBetween(292.9, 293.1);
        assertThat(number(result, "high")).isBetween(312.4, 312.6);
    }

    /** The pulse comes 1 ms after the index, and the zeros before the only ID end 400 bytes or 25.6 ms after the index. */
    @Test
    void findsTheSettleTime() throws Exception {
        String read =
                "insert 0 blank;select 0 fm;exec 0;exec 0x40;exec 0xF0 0xFF*394 0*6 0xFE 1 0 1 0 0xF7 0xFF;exec 0x60"
                        + ";await index low;await index;exec 0x40;exec 0xC0;expect took 0ms..100ms";
        Launcher.Result result = run("margin", read, "--key drive.0.settle --from 0ms --to 0.1s --json");
        assertThat(number(result, "high")).isBetween(24.4, 24.6);
        assertThat(result.out()).contains("before its head had settled");
    }

    @Test
    void aSurveyNamesTheRealDrivesThatFallOutsideAndDrawsBars() throws Exception {
        Launcher.Result result = run("margin", SEEK, "--html page.html");
        assertThat(result.out())
                .contains(
                        "drive.0.step: passes from 0ms to 6.65ms",
                        "shugart-sa400: Seek, track 0 to 20: drive 0 lost 16",
                        "shugart-sa800: Seek")
                .contains("drive.0.rpm", "drive.0.settle", "drive.0.spin-up", "drive.0.wobble", "drive.0.jitter")
                .doesNotContain("teac");
        assertThat(directory.resolve("page.html"))
                .content()
                .contains("<svg", "shugart-sa400", "its minimum is 6.7", "nominal 300", "Lost step pulses");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        expect track 9 | --key drive.0.rpm --from 290 --to 310    | 1 | passes at no value
        wait 1s        | --key drive.0 --from 35-80ds --to 35-80ss | 2 | is not a number
        wait 1s        | --key drive.0.rpm --from 290             | 2 | must be given together
        wait 1s        | --key drive.0.rpm --from 290 --to fast   | 2 | --to 'fast'
        wait 1s        | --key drive.0.rpm --from 300 --to 300.0  | 2 | different values
        insert 0 no.st | --key drive.0.rpm --from 290 --to 310    | 2 | no such file
        """)
    void saysWhyThereIsNoMargin(String scenario, String options, int code, String why) throws Exception {
        Launcher.Result result = run("margin", scenario, options);
        assertThat(result.code()).isEqualTo(code);
        assertThat(result.err()).contains(why).hasLineCount(1);
    }

    @Test
    void aFailedCombinationLeavesEvidenceAndIsToldOnce() throws Exception {
        Launcher.Result result = run("test", SEEK, "--vary drive.0=teac-fd55f,shugart-sa400");
        assertThat(result.out() + result.err())
                .containsOnlyOnce("head.0: expected 20, actual 4")
                .contains("hardware causes:", "drive 0 lost 16 of 20 steps");
        Path evidence = directory.resolve("trackzero-output/a/bare_drive.0=shugart-sa400");
        assertThat(evidence.resolve("failure.log")).content().contains("Seek, track 0 to 20", "lost 16 of 20 steps");
        assertThat(evidence.resolveSibling("bare_drive.0=teac-fd55f")).doesNotExist();

        Files.writeString(
                directory.resolve("b.tz"), "restore " + evidence.resolve("failure.tzs") + "\nprint head.0 drive.0");
        assertThat(new Launcher(directory).run("run", "bare", "b.tz").out())
                .contains("head.0 = 4", "drive.0 = shugart-sa400");
    }

    @Test
    void usersTextStaysTextOnThePage() throws Exception {
        Files.writeString(
                directory.resolve("<img src=x onerror='a()'>{}&.tz"),
                "insert 0 blank\nselect 0\nexec 0\nexpect track 9");
        new Launcher(directory).run("test", ".", "--machine", "bare", "--html", "page.html");
        assertThat(directory.resolve("page.html"))
                .content()
                .contains("&lt;img src=x onerror=&#39;a()&#39;&gt;{}&amp;.tz", "1.200 s, 0 retries", "<polyline")
                .doesNotContain("<img src=x", "<script", "http");
    }

    /** The index pulse lasts 3.71 ms, and one second is a whole number of revolutions at 240, 300 and 360 rpm. */
    @Test
    void aRangeHoldsOnlyValuesThatPassAndEachGapIsReported() throws Exception {
        Launcher.Result result = run(
                "margin",
                "insert 0 blank;select 0;exec 0x08;wait 1s;expect index 0",
                "--set drive.0.rpm=330 --key drive.0.rpm --from 225 --to 375");
        assertThat(result.out())
                .containsPattern("passes from 301\\.\\d+ to 359\\.\\d+\n")
                .containsSubsequence("gap from 240", "gap from 300", "gap from 359.85 to 36");
    }

    @Test
    void xfailInvertsTheVerdictOfItsCombinations() throws Exception {
        Files.writeString(Files.createDirectory(directory.resolve("machines")).resolve("m.cfg"), "base = bare");
        Launcher.Result expected = run(
                "test",
                SEEK + ";xfail drive.0 shugart-*",
                "machines --vary drive.0=shugart-*,teac-fd55f --junit r.xml --html r.html");
        assertThat(expected.code()).isZero();
        assertThat(expected.out()).contains("2 passed, 0 failed, 4 failed as expected", "machines/m.cfg");
        assertThat(directory.resolve("r.xml")).content().contains("failures=\"0\"", "expected failure: ");
        assertThat(directory.resolve("r.html")).content().containsOnlyOnce("Expected failures: Lost step pulses");

        Launcher.Result unexpected = run("test", "xfail drive.0 teac-fd55f;" + SEEK, "--vary drive.0=teac-fd55f");
        assertThat(unexpected.code()).isEqualTo(1);
        assertThat(unexpected.out()).contains("XPASS", "expects a failure with drive.0=teac-fd55f");
    }

    @Test
    void aReportReplacesNoOtherFileAndOldEvidenceIsDeleted() throws Exception {
        Path image = Files.writeString(directory.resolve("game.ssd"), "only copy");
        assertThat(run("test", SEEK, "--html game.ssd").code()).isEqualTo(2);
        assertThat(image).hasContent("only copy");
        run("test", "expect track 9", "--jobs 1");
        assertThat(directory.resolve("trackzero-output/a/bare/failure.log")).exists();
        run("test", "expect track 0", "--jobs 1");
        assertThat(directory.resolve("trackzero-output/a/bare")).isEmptyDirectory();
    }
}

package org.trackzero.integration.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackzero.integration.Built;
import org.trackzero.integration.TestBundle;
import org.trackzero.integration.outsider.FaultyBundle;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class TestCommandIT {
    @TempDir
    private Path directory;

    private void scenario(String name, String... lines) throws IOException {
        Files.createDirectories(directory.resolve("tests"));
        Files.write(directory.resolve("tests").resolve(name), List.of(lines));
    }

    private Launcher.Result test(String arguments) throws Exception {
        return new Launcher(directory).run(("test " + arguments).split(" "));
    }

    private Document xml(String name) throws Exception {
        return DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(directory.resolve(name).toFile());
    }

    private List<String> attributes(String file, String tag, String attribute) throws Exception {
        NodeList nodes = xml(file).getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> ((Element) nodes.item(i)).getAttribute(attribute))
                .toList();
    }

    @Test
    void theExamplesPassOnEveryMachineWithThreeDrives() throws Exception {
        Launcher.Result result = new Launcher(directory)
                .run(
                        "test",
                        Built.ROOT.resolve("examples").toString(),
                        "--machine",
                        "all",
                        "--vary",
                        "drive.0=525-80ds,35-80ds,teac-fd55b");

        assertThat(result.err()).isEmpty();
        assertThat(result.code()).isZero();
        assertThat(result.out())
                .containsPattern("drive.0 +atari-st +bare +bbc-b ")
                .containsPattern("write-and-read.tz +teac-fd55b +ok +ok +ok ")
                .contains("write-and-read.tz on trs80-1: board 'trs80-expansion' has no MFM", " passed, 0 failed, ");
    }

    @Test
    void twoRunsAgreeAndTheShardsMakeTheWhole() throws Exception {
        scenario("fm.tz", "select 0 fm", "print time");
        scenario("host.tz", "insert 0 blank", "select 0", "exec 0x88", "expect host bbc-b");
        String matrix = "tests --machine bbc-b atari-st --vary drive.0=35-80ds,8-77ds --vary seed=1,2 --junit ";

        assertThat(test(matrix + "whole.xml")).isEqualTo(test(matrix + "again.xml --jobs 5"));
        assertThat(Files.readString(directory.resolve("again.xml")).replaceAll(" time=\"[^\"]*\"", ""))
                .isEqualTo(Files.readString(directory.resolve("whole.xml")).replaceAll(" time=\"[^\"]*\"", ""));

        List<String> sharded = new ArrayList<>();
        for (int shard = 1; shard <= 3; shard++) {
            test(matrix + "part.xml --shard " + shard + "/3");
            assertThat(attributes("part.xml", "testcase", "name"))
                    .hasSizeBetween(5, 6)
                    .allMatch(sharded::add);
        }
        assertThat(sharded)
                .doesNotHaveDuplicates()
                .containsExactlyInAnyOrderElementsOf(attributes("whole.xml", "testcase", "name"))
                .hasSize(16);
    }

    @Test
    void aFailureSaysWhyAndItsCommandPlaysJustThatAgain() throws Exception {
        Files.write(directory.resolve("a.ssd"), new byte[204_800]);
        scenario("it's.tz", "select 0 fm", "exec 0x08", "write sector 12", "exec 0x88", "expect status 0x80");

        Launcher.Result result = test("tests --machine bbc-b --set disk.0=a.ssd --vary drive.0=35-80ds,525-80ds");

        assertThat(result.code()).isOne();
        assertThat(result.err())
                .contains("it's.tz:5: failed on")
                .doesNotContain("expected 0x80")
                .hasLineCount(1);
        assertThat(result.out())
                .containsSubsequence(
                        "FAIL tests/it's.tz on bbc-b drive.0=35-80ds",
                        "tests/it's.tz:5: status: expected 0x80 (motor on), actual 0x90 (motor on, record not found)",
                        "Read Sector, track 0 sector 12: Record Not Found after 6 index pulses",
                        "0 passed, 2 failed, 0 skipped");
        String rerun = result.out()
                .lines()
                .filter(line -> line.startsWith("  rerun: "))
                .findFirst()
                .orElseThrow();
        assertThat(new Launcher(directory)
                        .script(Path.of("/bin/sh"))
                        .run("-c", rerun.replace("rerun:", ""))
                        .out())
                .contains("actual 0x90", "--set drive.0=35-80ds", "0 passed, 1 failed, 0 skipped");
    }

    @Test
    void aScreenIsReportedRowByRow() throws Exception {
        Files.write(directory.resolve("os.rom"), new byte[16_384]);
        scenario("rows.tz", "poke 0x7C00 \"ONE\"", "poke 0x7C28 \"TWO\"", "print screen", "expect screen THREE");
        scenario("blank.tz", "expect screen THREE");

        Launcher.Result result = test("tests --machine bbc-b --set rom.os=os.rom --junit report.xml");

        assertThat(result.out())
                .contains("\n  ONE\n  TWO\n", "actual a screen with no text")
                .doesNotContain("\\x0A");
        assertThat(xml("report.xml").getElementsByTagName("system-out").item(0).getTextContent())
                .isEqualTo("screen = \nONE\nTWO");
    }

    @Test
    void usersTextStaysTextInXmlAndOnTheTerminal() throws Exception {
        scenario("<a&b>\u001B[31m\".tz", "expect chip \"<é&\u0001\uFFFF]]>\"");

        Launcher.Result result = test("tests --machine bare --junit reports/new.xml");

        assertThat(result.out() + result.err()).doesNotContain("\u001B", "\u0001");
        assertThat(attributes("reports/new.xml", "testcase", "classname")).containsExactly("tests.<a&b>\\x1B[31m\"");
        assertThat(attributes("reports/new.xml", "failure", "message"))
                .singleElement()
                .asString()
                .contains("expected <é&\\x01\\uFFFF]]>");
    }

    @Test
    void noScenarioDisturbsAnotherOrChangesAnImage() throws Exception {
        TestBundle.write(directory.resolve("faulty.jar"), FaultyBundle.class);
        byte[] image = new byte[204_800];
        Files.write(directory.resolve("a.ssd"), image);
        scenario("1-breaks.tz", "set drive.0 faulty");
        scenario(
                "2-bundles.tz",
                "bundle uninstall org.trackzero.fdc.wd177x",
                "bundle stop org.trackzero.drive.mechanics",
                "expect chip none");
        scenario("3-endless.tz", "repeat 999999999999", "wait 1ns", "print time", "end");
        scenario("4-hangs.tz", "select 0", "exec 0x80");
        scenario("5-typo.tz", "exce 0");
        scenario(
                "6-writes.tz",
                "insert 0 ../a.ssd",
                "select 0 fm",
                "exec 0x08",
                "exec 0x88",
                "expect bytes 0*256",
                "exec 0xA8 7",
                "save 0",
                "save 0 ../a.ssd",
                "insert 1 ../a.ssd",
                "select 1 fm",
                "exec 0x88",
                "expect bytes 7*256");

        Launcher.Result result = test("tests --machine bbc-b bare --bundle faulty.jar --timeout 8 --jobs 4");

        assertThat(result.out().replaceAll(" +", " "))
                .contains(
                        "1-breaks.tz ERROR ERROR",
                        "2-bundles.tz ok ok",
                        "3-endless.tz FAIL FAIL",
                        "4-hangs.tz FAIL FAIL",
                        "5-typo.tz ERROR ERROR",
                        "6-writes.tz ok ok")
                .contains(
                        "the belt has snapped", "timed out after 8 s", "busy with Read Sector", "did you mean 'exec'?");
        assertThat(result.code()).isEqualTo(2);
        assertThat(directory.resolve("a.ssd")).hasBinaryContent(image);
        assertThat(directory.resolve("trackzero-output/6-writes/bbc-b/a.ssd")).isNotEmptyFile();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "tests --machine atari-st | every scenario was skipped",
                "empty --machine bare | there is no scenario",
                "tests --machine bare --shard 3/2 | --shard must be K/N",
                "tests --machine bare --vary drive.0=35-80ds,35-80dd | unknown drive model '35-80dd'",
                "tests --machine bare --junit tests/fm.tz | the extension is that of an input file"
            })
    void nothingTestedIsExitCodeTwo(String arguments, String message) throws Exception {
        scenario("fm.tz", "select 0 fm");
        Files.createDirectory(directory.resolve("empty"));

        Launcher.Result result = test(arguments);

        assertThat(result.code()).isEqualTo(2);
        assertThat(result.err()).contains(message).hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource({"2/2, every scenario of shard 2/2 was skipped", "3/3, shard 3/3 is empty"})
    void aShardThatTestsNothingSaysSoAndPasses(String shard, String message) throws Exception {
        scenario("fm.tz", "select 0 fm");

        Launcher.Result result = test("tests --machine bbc-b atari-st --shard " + shard);

        assertThat(result.err()).contains(message).hasLineCount(1);
        assertThat(result.code()).isZero();
    }
}

package org.trackzero.launcher.disk;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** The disk commands on several images, and on images whose format is a guess. */
class CollectionsTest {
    private final Path directory;
    private final DiskCommandRunner disk;

    CollectionsTest(@TempDir Path directory) throws IOException {
        this.directory = directory;
        disk = new DiskCommandRunner(directory);
        Files.createDirectories(directory.resolve("in/sub"));
        Files.writeString(directory.resolve("in/readme.txt"), "not an image");
        disk.runSuccessfully(
                "new ~in/a.ssd dfs-40",
                "new ~in/sub/b.img pc-180",
                "new ~in/c.zip@one.ssd dfs-40",
                "new ~in/c.zip@two.trd trdos-40");
    }

    private void change(String name, UnaryOperator<byte[]> edit) throws IOException {
        Files.write(directory.resolve(name), edit.apply(Files.readAllBytes(directory.resolve(name))));
    }

    private List<String> listField(String key) {
        return disk.output.stream()
                .map(line ->
                        JsonParser.parseString(line).getAsJsonObject().get(key).getAsString())
                .toList();
    }

    @Test
    void infoPrintsOneLineForEachImageInOrder() {
        disk.runSuccessfully("info ~in --json");
        assertThat(listField("format")).containsExactly("ssd", "ssd", "trd", "img");
        assertThat(disk.messages).containsExactly("4 images: 4 ok, 0 damaged, 0 failed");
    }

    @Test
    void anInfoLineGivesTheDisksSizeAndItsBadCrcs() throws IOException {
        disk.runSuccessfully("convert ~in/a.ssd ~in/d.jv3");
        change("in/a.ssd", bytes -> Arrays.copyOf(bytes, 512));
        // Bit 3 of a JV3 sector header's flags marks a bad data CRC.
        change(
                "in/d.jv3",
                bytes -> ByteBuffer.wrap(bytes).put(2, (byte) (bytes[2] | 8)).array());
        disk.runSuccessfully("info ~in/a.ssd ~in/d.jv3");
        assertThat(disk.output)
                .satisfiesExactly(
                        line -> assertThat(line)
                                .endsWith("ssd, 40 cylinders, 1 side, FM, 2 good sectors (the image file is short)"),
                        line -> assertThat(line)
                                .endsWith("jv3, 40 cylinders, 1 side, FM, 399 good sectors, 1 bad CRC"));
    }

    @Test
    void theHelpOfEachCommandListsItsOwnExitCodes() {
        Map<String, CommandLine> commands =
                DiskCommand.createCommandLine("", _ -> disk).getSubcommands();
        assertThat(commands.get("verify").getUsageMessage()).contains("An image is damaged or cannot be opened.");
        assertThat(commands.get("ls").getCommandSpec().usageMessage().exitCodeList())
                .containsOnlyKeys("0", "2");
    }

    @Test
    void verifyReportsEachKindOfDamageAndContinues() throws IOException {
        disk.runSuccessfully("verify ~in", "convert ~in/a.ssd ~in/d.dmk", "new ~in/e.st");
        change("in/a.ssd", bytes -> ByteBuffer.wrap(bytes).put(0x105, (byte) 3).array());
        change(
                "in/d.dmk",
                bytes -> ByteBuffer.wrap(bytes)
                        .putLong(7_000, 0x1234_5678_9ABC_DEF0L)
                        .array());
        change("in/e.st", bytes -> Arrays.copyOf(bytes, 100_000));
        Files.writeString(directory.resolve("in/f.hfe"), "HXCPICFE");

        assertThat(disk.run("verify ~in --json")).isEqualTo(1);
        assertThat(listField("status")).containsExactly("damaged", "ok", "ok", "damaged", "damaged", "failed", "ok");
        assertThat(String.join("\n", disk.output)).contains("catalogue is damaged", "bad data CRC", "truncated");
        assertThat(disk.run("verify ~in/absent.ssd")).isEqualTo(2);
    }

    @Test
    void convertMirrorsTheDirectoriesAndNeverWritesOneOutputTwice() throws IOException {
        disk.runSuccessfully("new ~in/a.st");
        assertThat(disk.run("convert --to imd --output-dir ~in/out --force --json ~in"))
                .isEqualTo(2);

        assertThat(listField("status")).containsExactly("ok", "failed", "ok", "ok", "ok");
        assertThat(Stream.of("a.imd", "c/one.imd", "c/two.imd", "sub/b.imd").map(directory.resolve("in/out")::resolve))
                .allMatch(Files::isRegularFile);
        disk.runSuccessfully("convert ~in/out/a.imd ~back.ssd");
        assertThat(directory.resolve("back.ssd")).hasSameBinaryContentAs(directory.resolve("in/a.ssd"));
    }

    @ParameterizedTest
    @CsvSource({
        "a.dsk, 102400, jv1",
        "a.dsk, 368640, img",
        "a.dsk, 819200, mgt",
        "a.img, 409600, kaypro",
        "a.bin, 204800, ssd"
    })
    void aGuessIsShownButNeverUsed(String name, int size, String candidate) throws IOException {
        byte[] noise = new byte[size];
        new Random(1).nextBytes(noise);
        Files.write(directory.resolve(name), noise);

        disk.runSuccessfully("info --json ~" + name);
        JsonObject info = JsonParser.parseString(disk.output.getFirst()).getAsJsonObject();
        assertThat(info.get("guess").getAsBoolean()).isTrue();
        for (String command : List.of("convert ~%s ~out.imd", "get ~%s / ~out", "put ~%s ~in/readme.txt")) {
            assertThat(disk.runFailing(command.replace("%s", name)))
                    .contains("guess", candidate)
                    .doesNotContain("ti99", "cromemco");
        }
        disk.runSuccessfully("convert ~" + name + "@" + candidate + " ~out.dmk");
    }
}

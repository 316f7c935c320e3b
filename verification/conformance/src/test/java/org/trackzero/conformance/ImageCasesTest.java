package org.trackzero.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackzero.codec.DiskLayout;
import org.trackzero.scenario.ScenarioException;

/** Faults with image files that users met in other emulators, seen through the chip. */
class ImageCasesTest {
    @TempDir
    Path directory;

    private byte[] image(String name, int size) throws IOException {
        byte[] bytes = new byte[size];
        new Random(size).nextBytes(bytes);
        Files.write(directory.resolve(name), bytes);
        return bytes;
    }

    private byte[] stImage(int size, int claimedSectors, int perTrack, int sides) throws IOException {
        ByteBuffer image = ByteBuffer.wrap(image("disk.st", size)).order(java.nio.ByteOrder.LITTLE_ENDIAN);
        image.putShort(11, (short) 512).putShort(19, (short) claimedSectors);
        image.putShort(24, (short) perTrack).putShort(26, (short) sides);
        Files.write(directory.resolve("disk.st"), image.array());
        return image.array();
    }

    @Test
    void aShortSsdReadsAsAWholeDiskAndGrowsWhenWritten() throws IOException {
        byte[] old = image("short.ssd", 2660);
        old[0x106] = 0x03;
        old[0x107] = 0x20;
        Files.write(directory.resolve("short.ssd"), old);
        try (Bench bench = Bench.of("bbc-b", directory)) {
            bench.play(
                    "insert 0 short.ssd; select 0 fm; exec 0; exec $58; write sector 0; exec $88; expect status $80");
            assertThat(bench.bytes()).hasSize(256).startsWith(Arrays.copyOfRange(old, 2560, 2660));
            bench.play("write data 50; exec $18; exec $88; expect status $80; expect count 256")
                    .play("write data 79; exec $18; write sector 9; exec $A8 $77; save 0 grown.ssd")
                    .play("insert 0 grown.ssd; exec $88; expect bytes $77*256");
        }
        assertThat(Files.readAllBytes(directory.resolve("grown.ssd")))
                .hasSize(204_544 + 256)
                .startsWith(old)
                .endsWith(Bench.filled(0x77, 256));
    }

    /** The size outranks a boot sector that contradicts it; one that agrees decides; eleven sectors fit a turn. */
    @ParameterizedTest
    @CsvSource({"737280, 1600, 10, 2, 9", "368640, 720, 9, 1, 9", "901120, 1760, 11, 2, 11"})
    void anStImageHasEightyCylindersWhateverItsGeometry(int size, int claimed, int perTrack, int sides, int last)
            throws IOException {
        byte[] data = stImage(size, claimed, perTrack, sides);
        try (Bench bench = Bench.of("atari-st", directory).play("insert 0 disk.st; scan 0; expect bad 0")) {
            assertThat(bench.bytes()).isEqualTo(data);
            bench.play(
                    "select 0 side " + (sides - 1) + "; write data 79; exec $18; write sector " + last + "; exec $88");
            assertThat(bench.bytes()).isEqualTo(Arrays.copyOfRange(data, size - 512, size));
        }
    }

    @Test
    void anImageThatFitsNoTrackIsRefusedAndTheMachineRunsOn() throws IOException {
        stImage(80 * 2 * 14 * 512, 80 * 2 * 14, 14, 2);
        try (Bench bench = Bench.of("atari-st", directory)) {
            assertThatThrownBy(() -> bench.play("insert 0 disk.st"))
                    .isInstanceOf(ScenarioException.class)
                    .hasMessageContainingAll("disk.st", "14 sectors");
            bench.play("insert 0 blank; select 0; exec 0; expect status $A4 mask $BD");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "3, 0*6 $FE 3 0 124 2 $F7 $FF*11 0*6 $FB 1*512 $F7, sector 124",
        "3, 0*6 $FE 3 0 0 1 $F7 $FF*11 0*6 $FB 1*256 1 2, sector 0",
        "80, 0*6 $FE 80 0 0 1 $F7 $FF*11 0*6 $FB 1*256 $F7, 80"
    })
    void aDiskThatAnSsdCannotHoldIsRefusedByName(int cylinder, String stream, String named) {
        try (Bench bench = Bench.of("bbc-b", directory)
                .insert(DiskLayout.named("dfs-80").orElseThrow().formatted())) {
            bench.play(
                    "select 0 fm; exec 0; write data " + cylinder + "; exec $18; exec $F0 $FF*40 " + stream + " $FF");
            assertThatThrownBy(() -> bench.play("save 0 odd.ssd"))
                    .isInstanceOf(ScenarioException.class)
                    .hasMessageContainingAll(" " + cylinder, named);
            assertThat(directory.resolve("odd.ssd")).doesNotExist();
            bench.play("exec 0; write sector 0; exec $98; expect bytes $E5*2560");
        }
    }

    @Test
    void aTrackFormattedOnASectorImageSurvivesASave() throws IOException {
        Files.write(directory.resolve("blank.st"), new byte[737_280]);
        String sectors = IntStream.rangeClosed(1, 9)
                .mapToObj(sector -> "0*12 $F5*3 $FE 1 0 " + sector + " 2 $F7 $4E*22 0*12 $F5*3 $FB $5A*512 $F7 $4E*40")
                .collect(Collectors.joining(" "));
        String check = "write sector 1; exec $98; expect bytes $5A*4608; expect status $90";
        try (Bench bench = Bench.of("atari-st", directory)) {
            bench.play("insert 0 blank.st; select 0; exec 0; exec $58; exec $F0 $4E*60 " + sectors)
                    .play("expect status $80; expect index 1; " + check)
                    .play("save 0 formatted.st; insert 0 formatted.st; " + check);
        }
    }
}

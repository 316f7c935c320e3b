package org.trackzero.firmware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Snapshots of versions 1 and 2 in which a processor runs one of the project's own ROMs, in the middle of a sector. Users keep
 * theirs, so these are never made again.
 */
class StoredProcessorsTest {
    /** A 6522's free-running timer takes its latch's value and two more microseconds. */
    private static final double TIMER_SECONDS = (0x4040 + 2) / 1e6;

    @TempDir
    Path directory;

    private void restore(Computer computer, String name, int version) throws Exception {
        Files.copy(
                Path.of(getClass()
                        .getResource(name + "-version-" + version + ".tzs")
                        .toURI()),
                directory.resolve("stored.tzs"));
        computer.play("restore stored.tzs", "expect status 1 mask 1");
    }

    /** Track 0 of the BBC's and the TRS-80's disks, where each byte is its offset modulo 251. */
    private static byte[] createTrack() {
        byte[] track = new byte[2_560];
        for (int i = 0; i < track.length; i++) {
            track[i] = (byte) (i % 251);
        }
        return track;
    }

    @ParameterizedTest
    @CsvSource({"trs80-1, 2", "trs80-3, 2"})
    void aTrs80FinishesItsTrack(String machine, int version) throws Exception {
        Path rom = TestRoms.writeTrs80Rom(directory, machine);
        try (Computer computer = new Computer(directory, Map.of("base", machine, "rom.os", rom.toString()))) {
            restore(computer, machine + "-reading", version);
            computer.awaitByte(0x6000, 10);

            assertThat(computer.ram(0x5000, 2_560)).isEqualTo(createTrack());
        }
    }

    @ParameterizedTest
    @CsvSource({"bbc-b, 1", "bbc-master, 1", "bbc-b, 2", "bbc-master, 2"})
    void aBbcFinishesItsTrackAndItsTimerRunsOn(String machine, int version) throws Exception {
        byte[] track = createTrack();
        Path rom = TestRoms.bbc(directory, machine);
        try (Computer computer = new Computer(directory, Map.of("base", machine, "rom.os", rom.toString()))) {
            restore(computer, machine + "-reading", version);
            double end = computer.awaitByte(0x74, 10);

            assertThat(computer.ram(0x2000, track.length)).isEqualTo(track);
            assertThat(computer.ram(0x72, 1)[0] & 0xFF).isCloseTo((int) (end / TIMER_SECONDS), within(1));
        }
    }

    /** Each of the first 180 sectors is filled with its own place on the disk. */
    @ParameterizedTest
    @CsvSource({"reading, 1", "writing, 1", "reading, 2", "writing, 2"})
    void anStFinishesItsReadsAndItsWrite(String moment, int version) throws Exception {
        byte[] tracks = new byte[180 * 512];
        for (int i = 0; i < tracks.length; i++) {
            tracks[i] = (byte) (i / 512);
        }
        try (Computer computer = Computer.st(directory, TestRoms.st(directory))) {
            restore(computer, "atari-st-" + moment, version);
            computer.awaitByte(0x7FFFE, 0x60);

            assertThat(computer.ram(0x7FFFC, 2)).as("error bits").containsOnly(0);
            assertThat(computer.ram(0x10000, tracks.length)).isEqualTo(tracks);
            assertThat(computer.ram(0x30200, 512)).containsOnly(~179);
        }
    }
}

package org.trackzero.verification.machines;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackzero.machine.Snapshot;
import org.trackzero.testkit.StatusBit;
import org.trackzero.testkit.TestBench;
import org.trackzero.testkit.TestMachine;
import org.trackzero.testkit.WithMachine;

/**
 * Users keep their snapshots, so these files are never made again. In each, "kept" has been written to sector 1 of
 * track 0, and the chip is 1 ms into a Seek that verifies that track.
 */
@WithMachine
class StoredSnapshotsTest {
    @ParameterizedTest
    @CsvSource({
        "atari-st, 1",
        "bare, 1",
        "bbc-master, 1",
        "electron, 1",
        "trs80-1, 1",
        "trs80-3, 1",
        "bare, 2",
        "electron, 2"
    })
    void aStoredSnapshotRestoresAndResumes(String machine, int version, TestBench bench) throws IOException {
        TestMachine test = bench.start(machine);
        try (InputStream in = StoredSnapshotsTest.class.getResourceAsStream(machine + "-version-" + version + ".tzs")) {
            test.machine().restore(Snapshot.fromBytes(in.readAllBytes()));
        }

        test.assertStatusHas(StatusBit.BUSY).await("intrq").assertStatusLacks(StatusBit.SEEK_ERROR);
        assertThat(test.exec(0x88).bytes()).hasSize(512).startsWith("kept\0".getBytes(StandardCharsets.US_ASCII));
    }
}

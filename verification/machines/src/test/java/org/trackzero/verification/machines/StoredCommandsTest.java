package org.trackzero.verification.machines;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URISyntaxException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.testkit.StatusBit;
import org.trackzero.testkit.TestBench;
import org.trackzero.testkit.TestMachine;
import org.trackzero.testkit.WithMachine;

/**
 * Snapshots of version 1 from inside each type of command, on each generation of chip. Users keep theirs, so these are
 * never made again. {@code in-commands/take.tz} shows what the disk holds and how far each command had come.
 */
@WithMachine
@ParameterizedClass
@ValueSource(strings = {"wd1772", "fd1793", "fd1771"})
class StoredCommandsTest {
    private static final String SECTOR_3 = "\"head\" 0x11*124 0x22*124 \"tail\"";

    @Parameter
    private String chip;

    private TestMachine test;

    @BeforeEach
    void start(TestBench bench) {
        test = bench.start("bare");
    }

    private void restore(String name) throws URISyntaxException {
        Path file = Path.of(getClass()
                .getResource("in-commands/" + chip + "/" + name + ".tzs")
                .toURI());
        test.play("restore \"" + file + "\"").assertFact("chip", chip);
    }

    private void answer(int requests, String access) {
        test.play("repeat " + requests, "await drq", access, "end");
    }

    private void supply(int count, int value) {
        answer(count, "write data " + value);
    }

    @ParameterizedTest
    @CsvSource({"stepping, 9", "settling, 8", "restoring, 0"})
    void theHeadArrives(String snapshot, int cylinder) throws URISyntaxException {
        restore(snapshot);
        test.assertStatusHas(StatusBit.BUSY).await("intrq");
        test.assertStatusLacks(StatusBit.SEEK_ERROR, StatusBit.CRC_ERROR);
        test.assertFact("head.0", cylinder).assertFact("track", cylinder);
    }

    @ParameterizedTest
    @CsvSource({"starting-up, 256", "seeking-sector, 256", "reading, 156"})
    void theSectorIsRead(String snapshot, int left) throws URISyntaxException {
        restore(snapshot);
        answer(left, "read data");
        test.await("intrq").assertTransferred().play("expect bytes " + SECTOR_3);
    }

    @Test
    void aReadOfSeveralSectorsGoesOnToTheNext() throws URISyntaxException {
        restore("reading-several");
        answer(156 + 4, "read data");
        test.play("expect bytes " + SECTOR_3 + " 0x44*256 0xE5*4").assertFact("sector", 5);
    }

    @ParameterizedTest
    @CsvSource({"about-to-write, 256, 0x66*256", "writing, 156, 0x55*100 0x66*156"})
    void theSectorIsWritten(String snapshot, int left, String expected) throws URISyntaxException {
        restore(snapshot);
        supply(left, 0x66);
        test.await("intrq").assertTransferred();
        test.readSector(5).assertTransferred().play("expect bytes " + expected);
        test.readSector(3).assertTransferred().play("expect bytes " + SECTOR_3);
    }

    @Test
    void theAddressIsRead() throws URISyntaxException {
        restore("reading-address");
        answer(4, "read data");
        test.await("intrq").assertTransferred().assertFact("count", 6);
        test.play("expect bytes at 0 0 0", "expect bytes at 3 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"about-to-read-track", "reading-track"})
    void theTrackIsRead(String snapshot) throws URISyntaxException {
        restore(snapshot);
        answer(chip.equals("fd1771") ? 3_000 : 6_000, "read data");
        if (!chip.equals("fd1793")) {
            // An FD179x loses a byte by itself when a false sync comes just after one.
            test.assertStatusLacks(StatusBit.LOST_DATA);
        }
        assertThat(test.fact("bytes")).contains("FE00000301", "FB68656164" + "11".repeat(124));
        test.await("intrq");
    }

    @Test
    void theTrackIsFormatted() throws URISyntaxException {
        restore("formatting");
        int syncs = chip.equals("fd1771") ? 0 : 3;
        int[][] id = {{0xFE, 1}, {0, 2}, {77, 1}, {1, 1}, {0xF7, 1}};
        int[][] data = {{0xFB, 1}, {0x77, 256}, {0xF7, 1}};
        for (int[][] field : new int[][][] {id, data}) {
            supply(syncs == 0 ? 11 : 22, syncs == 0 ? 0xFF : 0x4E);
            supply(syncs == 0 ? 6 : 12, 0);
            if (syncs > 0) {
                supply(syncs, 0xF5);
            }
            for (int[] run : field) {
                supply(run[1], run[0]);
            }
        }
        supply(4, 0xFF);
        test.assertStatusLacks(StatusBit.LOST_DATA).await("intrq");
        test.readSector(77).assertTransferred().play("expect bytes 0x77*256");
    }

    @Test
    void theIndexInterrupts() throws URISyntaxException {
        restore("interrupting-at-index");
        test.play("read status", "expect intrq 0", "await intrq within 200ms", "expect index 1");
    }
}

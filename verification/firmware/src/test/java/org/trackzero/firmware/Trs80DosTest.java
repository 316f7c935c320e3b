package org.trackzero.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real disk operating systems, unpatched. The texts are those that MAME and xtrs show. */
class Trs80DosTest {
    @TempDir
    Path directory;

    private Computer boot(String base, Map<String, String> keys, String disk, String system) throws IOException {
        Path image = Outside.rom("disks/" + disk);
        Computer computer = Computer.trs80(directory, base, keys);
        computer.machine.disks().insert(0, image, true);
        computer.playFile(system + "-start.tz");
        return computer;
    }

    @ParameterizedTest
    @CsvSource({
        "trs80-1, trs80-expansion, 525-40ss, ld1-531.dsk, ldos, PATCH/CMD",
        "trs80-1, trs80-percom, 525-80ds, dd8bn80.dsk, newdos, DIRCHECK/CMD",
        "trs80-3, trs80-model-3, 525-40ss, ldos-531.dsk, ldos, CMDFILE/CMD",
        "trs80-3, trs80-model-3, 525-40ss, trsdos13.dsk, trsdos, MEMTEST/CMD"
    })
    void aSystemBootsAndListsItsFiles(String base, String board, String drive, String disk, String system, String file)
            throws IOException {
        try (Computer computer = boot(base, Map.of("adapter", board, "drive.0", drive), disk, system)) {
            computer.play("type \"DIR\\n\"", "await screen " + file);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "trs80-1, ld1-531.dsk, ldos, MISOSYS",
        "trs80-3, ldos-531.dsk, ldos, MISOSYS",
        "trs80-3, trsdos13.dsk, trsdos, PATCH *0 (ADD=4047"
    })
    void aSystemFormatsADiskAndCopiesAFileThatFloptoolFinds(String base, String disk, String system, String contents)
            throws Exception {
        try (Computer computer = boot(base, Map.of(), disk, system)) {
            computer.play("insert 1 blank");
            computer.playFile(system + "-format.tz");
            computer.play("save 1 second.dmk");
        }
        Outside.run(directory, Map.of(), "floptool flopconvert dmk jv3 second.dmk second.jv3");
        assertThat(Files.readString(directory.resolve("second.jv3"), StandardCharsets.ISO_8859_1))
                .contains("SECOND", "TWIN    ", contents);
    }
}

package org.trackzero.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackzero.api.disk.Disk;
import org.trackzero.codec.DiskLayout;
import org.trackzero.filing.Attributes;
import org.trackzero.filing.EmptyDisks;
import org.trackzero.filing.FilingSystem;

/** Real filing systems load the files that were put on a disk, and save others that are then read from it. */
class FilesTest {
    private static final int LENGTH = 0x1234;

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({
        "dfs1770.rom, acorn-1770, dfs-80ds, '', :2.$, 20, 256",
        "DDFS-1.54T.rom, watford-ddb3, watford-80, '', $, 45, 7000",
        "OPUS-DDOS-3.45.rom, opus-1770, opus-80, '', $, 3, 256",
        "OPUS-DDOS-3.45.rom, opus-1770, opus-80, '', :0B.$, 3, 256",
        "zADFS.ROM, acorn-1770, adfs-m, *MOUNT 0, $.Games.Old, 20, 256",
        "zADFS.ROM, acorn-1770, adfs-l, *MOUNT 0, $, 30, 12000"
    })
    void bothWays(
            String rom, String board, String layoutName, String mount, String diskDirectory, int others, int size) {
        DiskLayout layout = DiskLayout.named(layoutName).orElseThrow();
        Disk disk = layout.disk(EmptyDisks.withFilingSystem(layout).orElseThrow());
        byte[] bytes = new byte[LENGTH];
        new Random(1).nextBytes(bytes);
        FilingSystem ours = FilingSystem.on(disk);
        IntStream.range(0, others)
                .forEach(i ->
                        ours.put(diskDirectory + (i % 2 == 0 ? ".a" : ".Z") + i, new byte[size], Attributes.PLAIN));
        ours.put(diskDirectory + ".Given", bytes, new Attributes(0xFFFF3000, 0xFFFF3003, Attributes.PLAIN.access()));
        ours.remove(diskDirectory + ".Z1");

        try (Computer computer = new Computer(
                directory,
                Map.of(
                        "base",
                        "bbc-b",
                        "adapter",
                        board,
                        "rom.os",
                        Outside.rom("os.rom").toString(),
                        "rom.15",
                        Outside.rom("BASIC.ROM").toString(),
                        "rom.14",
                        Outside.rom(rom).toString()))) {
            computer.machine.disks().insert(0, disk);
            computer.play("await screen BASIC");
            for (String line : List.of(
                    mount,
                    "*LOAD " + diskDirectory + ".Given",
                    "*SAVE " + diskDirectory + ".Taken 3000+1234 3003",
                    "*DELETE " + diskDirectory + ".a2")) {
                computer.play("poke 0x70 0", "type \"" + line + "\\n?&70=1\\n\"");
                computer.awaitByte(0x70, 1);
            }
            assertThat(computer.ram(0x3000, LENGTH)).as(computer.fact("screen")).isEqualTo(bytes);
            FilingSystem theirs = FilingSystem.on(disk);
            assertThat(theirs.find(diskDirectory + ".a2"))
                    .as(computer.fact("screen"))
                    .isEmpty();
            assertThat(theirs.read(diskDirectory + ".Taken"))
                    .isEqualTo(bytes)
                    .isEqualTo(theirs.read(diskDirectory + ".Given"));
            assertThat(theirs.find(diskDirectory + ".Taken")
                                    .orElseThrow()
                                    .attributes()
                                    .exec()
                            & 0xFFFF)
                    .isEqualTo(0x3003);
            // This rejects a catalogue in which anything overlaps.
            theirs.put(diskDirectory + ".Last", bytes, Attributes.PLAIN);
        }
    }

    /** Each printable character starts a name and follows a letter. BASIC opens each name from a table in memory. */
    @ParameterizedTest
    @CsvSource({"dfs1770.rom, dfs-80, '', '.:\"#*', 31", "zADFS.ROM, adfs-m, *MOUNT 0, '.:\"#*$&@^', 47"})
    void theRomFindsEveryName(String rom, String layoutName, String mount, String illegal, int capacity) {
        List<String> names = new ArrayList<>(IntStream.rangeClosed('!', '~')
                .filter(code -> illegal.indexOf(code) < 0)
                .boxed()
                .flatMap(
                        code -> Stream.of(Character.toString(code) + "x" + code, "Q" + Character.toString(code) + code))
                .toList());
        Collections.shuffle(names, new Random(1));
        DiskLayout layout = DiskLayout.named(layoutName).orElseThrow();
        try (Computer computer = Computer.modelB(directory, rom)) {
            for (int start = 0; start < names.size(); start += capacity) {
                List<String> batch = names.subList(start, Math.min(names.size(), start + capacity));
                Disk disk = layout.disk(EmptyDisks.withFilingSystem(layout).orElseThrow());
                batch.forEach(name -> FilingSystem.on(disk).put(name, new byte[1], Attributes.PLAIN));
                computer.machine.disks().insert(0, disk);
                computer.play("await screen BASIC", "wait 3s", "poke 0x70 0 0");
                for (int index = 0; index < batch.size(); index++) {
                    // DFS reads names with GSREAD, in which | is an escape and || is the character.
                    String typed =
                            "$." + (mount.isEmpty() ? batch.get(index).replace("|", "||") : batch.get(index)) + "\r";
                    computer.play("poke " + (0x3000 + 16 * index)
                            + typed.chars().mapToObj(code -> " " + code).collect(Collectors.joining()));
                }
                computer.play("type \"" + mount + "\\nFOR I%=0 TO " + (batch.size() - 1)
                        + ":F%=OPENIN($(&3000+16*I%)):?&71=?&71+SGN(F%):CLOSE#F%:NEXT:?&70=1\\n\"");
                computer.awaitByte(0x70, 1);
                assertThat(computer.ram(0x71, 1))
                        .as("%s%n%s", batch, computer.fact("screen"))
                        .containsExactly(batch.size());
            }
        }
    }
}

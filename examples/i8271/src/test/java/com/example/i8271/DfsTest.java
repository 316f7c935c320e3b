package com.example.i8271;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Gaps;
import org.trackzero.codec.Marks;
import org.trackzero.codec.SectorId;
import org.trackzero.codec.TrackBuilder;
import org.trackzero.codec.TrackDecoder;
import org.trackzero.testkit.TestBench;
import org.trackzero.testkit.TestMachine;
import org.trackzero.testkit.WithMachine;

/** Acorn's filing systems for the 8271. It needs their ROMs, from tools/get-bbc-roms, in TRACKZERO_FIRMWARE. */
@WithMachine
class DfsTest {
    private static final String[] SAVE_A_PROGRAM = {
        "await screen BASIC", type("10 PRINT \"Answer \";6*7", "SAVE \"ANSWER\"", "NEW", "PRINT 1+1000"), "await screen 1001"
    };

    private final TestBench bench;

    DfsTest(TestBench bench) {
        this.bench = bench;
    }

    private static Path rom(String name) {
        String firmware = System.getenv("TRACKZERO_FIRMWARE");
        assumeTrue(firmware != null, "TRACKZERO_FIRMWARE is not set");
        Path file = Path.of(firmware, name);
        assumeTrue(Files.exists(file), "TRACKZERO_FIRMWARE has no " + name);
        return file;
    }

    private static String type(String... lines) {
        return "type \"" + String.join("\\n", lines).replace("\"", "\\\"") + "\\n\"";
    }

    /** A Model B with an empty disk of two sides in drive 0. The 1770's DFS stays silent until it finds its chip. */
    private TestMachine modelB(String dfs) {
        TestMachine machine = bench.start(
                "bbc-b-8271",
                "rom.os=" + rom("os.rom"),
                "rom.15=" + rom("BASIC.ROM"),
                "rom.14=" + rom(dfs),
                "rom.13=" + rom("dfs1770.rom"));
        return machine.insert(0, emptyDisk());
    }

    private static Disk emptyDisk() {
        byte[] sectors = new byte[2 * 2_560];
        for (int side = 0; side < 2; side++) {
            // 800 sectors.
            sectors[side * 2_560 + 0x106] = 0x03;
            sectors[side * 2_560 + 0x107] = 0x20;
        }
        return DiskLayout.named("dfs-80ds").orElseThrow().disk(sectors);
    }

    @ParameterizedTest
    @ValueSource(strings = {"DFS-0.9.rom", "DFS-1.2.rom"})
    void cataloguesLoadsAndSaves(String dfs) {
        TestMachine machine = modelB(dfs).insert(1, emptyDisk()).play(SAVE_A_PROGRAM);
        machine.play(type("CLS", "*CAT"), "await screen \"ANSWER\\n>\"", type("CHAIN \"ANSWER\""), "await screen \"Answer 42\"");

        // Over several tracks, on side 1 of the second drive, and after the motor has stopped.
        machine.play("wait 5s", "expect motor 0", "poke 0x3000 0x11*0x2000 0x22*0x2000")
                .play(type("*SAVE :3.DATA 3000+4000", "PRINT 2+1000"), "await screen 1002", "poke 0x3000 0*0x4000")
                .play(type("*LOAD :3.DATA", "PRINT 3+1000"), "await screen 1003")
                .play("peek 0x3000 0x4000", "expect bytes 0x11*0x2000 0x22*0x2000");
        Disk second = machine.machine().disks().disk(1).orElseThrow();
        assertEquals(0x22, TrackDecoder.goodSectors(second.track(6, 1)).get(0).data()[0]);

        machine.play("protect 0 on", type("SAVE \"AGAIN\""), "await screen \"read only\"");
    }

    /** These versions have no *VERIFY and no *FORM. Their utilities gave the chip's commands to OSWORD &7F, as this does. */
    @ParameterizedTest
    @ValueSource(strings = {"DFS-0.9.rom", "DFS-1.2.rom"})
    void formatsAndVerifies(String dfs) {
        Disk disk = emptyDisk();
        Gaps gaps = Gaps.of(Encoding.FM, 16, 21);
        TrackBuilder damaged = new TrackBuilder(Encoding.FM).leadIn(gaps).fill(0, 6).id(new SectorId(2, 0, 0, 1));
        disk.write(2, 0, damaged.gap(11).fill(0, 6).mark(Marks.DATA).fill(0, 256).badCrc().build());
        disk.write(3, 0, Track.BLANK);
        TestMachine machine = modelB(dfs).insert(0, disk).play("await screen BASIC");

        assertEquals(0x00, osword(machine, "3 0x5F 1 0 0x2A"));
        assertEquals(0x0E, osword(machine, "3 0x5F 2 0 0x2A"));
        assertEquals(0x18, osword(machine, "3 0x5F 3 0 0x2A"));

        IntStream.range(0, 10).forEach(sector -> machine.play("poke " + (0x3000 + 4 * sector) + " 3 0 " + sector + " 1"));
        assertEquals(0x00, osword(machine, "5 0x63 3 21 0x2A 0 16"));
        assertEquals(0x00, osword(machine, "3 0x5F 3 0 0x2A"));
        assertEquals(10, TrackDecoder.goodSectors(disk.track(3, 0)).size());
    }

    /** Takes the number of parameters, the command and the parameters, for drive 0 and data at &3000. Gives the result. */
    private static int osword(TestMachine machine, String command) {
        machine.play("poke 0x900 0 0 0x30 0xFF 0xFF " + command + " 0xEE")
                .play(type("CLS", "A%=&7F:X%=0:Y%=9:CALL &FFF1:PRINT 4+1000"), "await screen 1004 within 60s");
        return machine.play("peek " + (0x905 + command.split(" ").length) + " 1").bytes()[0] & 0xFF;
    }

    @ParameterizedTest
    @ValueSource(strings = {"DFS-0.9.rom", "DFS-1.2.rom"})
    void goesOnFromASnapshotInTheMiddleOfASave(String dfs) {
        TestMachine machine = modelB(dfs).play("await screen BASIC", "poke 0x3000 0x33*0x4000");
        machine.play(type("*SAVE DATA 3000+4000", "PRINT 5+1000"), "wait 2s", "expect changed.0 1", "snapshot saving.tzs")
                .play("await screen 1005", "restore saving.tzs", "await screen 1005", "poke 0x3000 0*0x4000")
                .play(type("*LOAD DATA", "PRINT 6+1000"), "await screen 1006")
                .play("peek 0x3000 0x4000", "expect bytes 0x33*0x4000");
    }

    @Test
    void aFileThatItSavedReadsAfterTheUpgradeToA1770() {
        TestMachine machine = modelB("DFS-1.2.rom").play(SAVE_A_PROGRAM);

        machine.set("adapter", "acorn-1770").set("chip", "wd1770");
        machine.play("select 0 fm", "exec 0", "write sector 0", "exec 0x80", "expect bytes at 8 \"ANSWER $\"");

        // With the system VIA's interrupts off, BREAK passes for power-on, and each DFS looks for its chip again.
        machine.play("write 0xFE4E 0x7F", "reset", "await screen \"Acorn 1770 DFS\"")
                .play("wait 1s", type("CHAIN \"ANSWER\""), "await screen \"Answer 42\"");
    }
}

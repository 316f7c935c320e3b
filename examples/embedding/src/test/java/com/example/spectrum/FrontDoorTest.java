package com.example.spectrum;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.trackzero.api.controller.Controller.Output.INTERRUPT;
import static org.trackzero.api.latch.When.asserted;
import static org.trackzero.api.latch.When.high;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.latch.LatchBoard;
import org.trackzero.api.wire.ActivityListener;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Geometry;
import org.trackzero.codec.RawFormat;
import org.trackzero.floppy.Floppy;
import org.trackzero.floppy.FloppyState;

/** Plays the part of the emulator and its guest. */
class FrontDoorTest {
    private final List<String> received = new ArrayList<>();

    private static byte[] noise(int length) {
        byte[] bytes = new byte[length];
        new Random(1).nextBytes(bytes);
        return bytes;
    }

    /** Gives a command, and moves a sector's bytes either way until it ends. */
    private static void run(Floppy floppy, int commandPort, int dataPort, int command, byte[] sector) {
        floppy.tick(500);
        floppy.write(commandPort, command);
        floppy.tick(500);
        for (int polls = 0, count = 0; !floppy.intrq(); polls++) {
            assertTrue(polls < 1_000_000, "the command ends");
            floppy.tick(20);
            if (floppy.drq() && command == 0xA0) {
                floppy.write(dataPort, sector[count++]);
            } else if (floppy.drq()) {
                sector[count++] = (byte) floppy.read(dataPort);
            }
        }
    }

    @Test
    void aWriteReachesTheFile(@TempDir Path directory) throws IOException {
        Path image = Files.write(directory.resolve("game.trd"), new byte[655_360]);
        BetaDisk beta = new BetaDisk();
        beta.insert(image);
        beta.out(0xFF, 0x3C);
        beta.afterInstruction(35_000);
        // A Restore that loads the head, which makes the board ready.
        beta.out(0x1F, 0x08);
        beta.afterInstruction(35_000);
        beta.out(0x5F, 3);
        run(beta.floppy, 0x1F, 0x7F, 0xA0, noise(256));
        assertEquals(0, beta.in(0x1F));
        beta.floppy.close();
        assertArrayEquals(noise(256), Arrays.copyOfRange(Files.readAllBytes(image), 512, 768));
    }

    @Test
    void aChipWithNoBoardReadsARawImage() {
        DiskLayout layout = DiskLayout.of(new Geometry(40, 2, Encoding.MFM, 10, 512, 0))
                .withInterleave(4)
                .withSideInId(false)
                .numberedAcrossSides();
        Floppy floppy = Floppy.chip("fd1793")
                .drives(4, "525-40ds")
                .cpuHertz(4_000_000)
                .with(RawFormat.of("my-machine", layout, "mine"))
                .build();
        byte[] bytes = noise(409_600);
        floppy.insert(0, bytes, "system.mine");
        int latch = 0x04;

        floppy.select(latch & 3, (latch >> 2) & 1);
        floppy.set(Controller.Input.DOUBLE_DENSITY, (latch & 0x20) == 0);

        floppy.tick(40_000);
        floppy.write(2, 12);
        byte[] sector = new byte[512];
        run(floppy, 0, 3, 0x80, sector);
        assertArrayEquals(Arrays.copyOfRange(bytes, 12 * 512, 13 * 512), sector);
        assertArrayEquals(bytes, floppy.bytes(0));
    }

    @Test
    void aBoardOfYourOwnInterruptsAndSounds() {
        LatchBoard board = LatchBoard.named("my-board", "Registers at $FF48, latch at $FF40")
                .usualParts("wd1773", "525-40ds")
                .registers(0xFF48, 1)
                .latch(0xFF40, 1)
                .drives(high(0), high(1))
                .motor(high(3))
                .doubleDensity(high(5))
                .upperSide(high(6))
                .ready(Ribbon.Ready.TRUE)
                .line("nmi", asserted(INTERRUPT).and(high(5)))
                .build();
        Floppy floppy = Floppy.board(board).cpuHertz(894_886).build();
        floppy.write(0xFF40, 0x01);
        floppy.write(0xFF48, 0xD0);
        floppy.tick(500);
        floppy.read(0xFF48);

        floppy.line("nmi").listen((asserted, at) -> setNmi(asserted));

        floppy.listen(new ActivityListener() {
            @Override
            public void motor(boolean on, long at) {
                play(on ? "spin" : "stop");
            }

            @Override
            public void stepped(int drive, boolean inward, int cylinder, long at) {
                play("click");
            }
        });

        floppy.write(0xFF40, 0x29);
        run(floppy, 0xFF48, 0xFF4B, 0x58, new byte[0]);
        assertEquals(List.of("spin", "click", "NMI"), received);
        assertTrue(floppy.light(0));
    }

    private void setNmi(boolean asserted) {
        received.add(asserted ? "NMI" : "no NMI");
    }

    private void play(String sound) {
        received.add(sound);
    }

    @Test
    void aStateBringsBackTheDisks() {
        Floppy floppy = Floppy.board("beta-128").build();
        floppy.insert(0, new byte[655_360], "game.trd");

        FloppyState frame = floppy.captureState();
        floppy.tick(70_000);
        floppy.restoreState(frame);
        byte[] state = floppy.snapshot();
        floppy.eject(0);
        floppy.restore(state);

        assertTrue(floppy.hasDisk(0));
    }
}

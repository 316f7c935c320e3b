package com.example.spectrum;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.codec.DiskLayout;
import org.trackzero.codec.Geometry;
import org.trackzero.media.DiskFile;
import org.trackzero.media.DiskFiles;
import org.trackzero.media.Image;
import org.trackzero.media.Images;

/** Plays the part of the Z80 and its disk ROM. */
class BetaDiskByHandTest {
    private static final int COMMAND = 0x1F;
    private static final int SECTOR = 0x5F;
    private static final int DATA = 0x7F;
    private static final int SYSTEM = 0xFF;
    private static final int CYCLES_PER_POLL = 30;
    private static final int MAX_POLLS = 1_000_000;

    private final byte[] sector = new byte[256];

    @Test
    void thereIsNoOsgi() {
        assertNull(ClassLoader.getSystemResource("org/osgi/framework/Bundle.class"));
    }

    @Test
    void readsATrdImage() {
        byte[] bytes = new byte[655_360];
        new Random(1).nextBytes(bytes);
        Geometry trd = new Geometry(80, 2, Encoding.MFM, 16, 256, 1);
        Disk disk = DiskLayout.of(trd).withSideInId(false).disk(bytes);

        access(new BetaDiskByHand(disk), 12, 1, 9, 0x80);

        int offset = ((12 * 2 + 1) * 16 + 8) * 256;
        assertArrayEquals(Arrays.copyOfRange(bytes, offset, offset + 256), sector);
    }

    @Test
    void writesToAnImageInMemory() {
        byte[] bytes = Images.onClassPath().create(blankAdfsDisk(), "games.adl");
        Image image = Images.onClassPath().open(bytes, "games.adl");
        BetaDiskByHand beta = new BetaDiskByHand(image.disk());
        // The guest runs.
        writeSectorThree(beta);
        if (image.disk().changed()) {
            bytes = image.toBytes();
        }
        assertSectorThreeIsIn(bytes);
    }

    @Test
    void writesToAFile(@TempDir Path directory) throws IOException {
        Path path =
                Files.write(directory.resolve("games.adl"), Images.onClassPath().create(blankAdfsDisk(), "games.adl"));
        DiskFiles files = new DiskFiles(Images.onClassPath()::formats, System.err::println);
        try (files; DiskFile file = files.open(path)) {
            BetaDiskByHand beta = new BetaDiskByHand(file.disk());
            // The guest runs.
            writeSectorThree(beta);
        }
        files.takeFailures().forEach(System.err::println);
        assertSectorThreeIsIn(Files.readAllBytes(path));
    }

    private static Disk blankAdfsDisk() {
        return DiskLayout.named("adfs-l").orElseThrow().formatted();
    }

    private void writeSectorThree(BetaDiskByHand beta) {
        new Random(2).nextBytes(sector);
        access(beta, 0, 0, 3, 0xA0);
    }

    private void assertSectorThreeIsIn(byte[] image) {
        assertArrayEquals(sector, Arrays.copyOfRange(image, 3 * 256, 4 * 256));
    }

    private void access(BetaDiskByHand beta, int track, int side, int number, int command) {
        beta.out(SYSTEM, 0x00);
        beta.out(SYSTEM, side == 0 ? 0x3C : 0x2C);
        serve(beta, false); // Reset starts a Restore.
        beta.out(DATA, track);
        beta.out(COMMAND, 0x18);
        serve(beta, false);
        beta.out(SECTOR, number);
        beta.out(COMMAND, command);
        serve(beta, command == 0xA0);
        assertEquals(0, beta.in(COMMAND), "status");
    }

    private void serve(BetaDiskByHand beta, boolean writing) {
        for (int polls = 0, count = 0; (beta.in(SYSTEM) & 0x80) == 0; polls++) {
            assertTrue(polls < MAX_POLLS, "the command ends");
            beta.run(CYCLES_PER_POLL);
            if ((beta.in(SYSTEM) & 0x40) == 0) {
                continue;
            }
            if (writing) {
                beta.out(DATA, sector[count++] & 0xFF);
            } else {
                sector[count++] = (byte) beta.in(DATA);
            }
        }
    }
}

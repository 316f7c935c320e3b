package org.trackzero.onejar;

import java.util.Arrays;
import org.trackzero.floppy.Floppy;
import org.trackzero.media.Images;

/** An emulator at its smallest: it opens an image's bytes, and prints the start of a sector that it reads through the chip. */
public final class ReadASector {
    private ReadASector() {}

    public static void main(String[] arguments) {
        byte[] image = new byte[655_360];
        for (int i = 0; i < image.length; i++) {
            image[i] = (byte) (i % 251);
        }
        System.out.println(Images.onClassPath().open(image, "game.trd").format());

        Floppy floppy = Floppy.board("beta-128").cpuHertz(3_500_000).build();
        floppy.insert(0, image, "game.trd");
        floppy.write(0xFF, 0x3C);
        floppy.tick(35_000);
        // A Restore that loads the head, which makes the board ready.
        floppy.write(0x1F, 0x08);
        floppy.tick(35_000);
        floppy.write(0x5F, 3);
        floppy.tick(500);
        floppy.write(0x1F, 0x80);
        floppy.tick(500);
        StringBuilder read = new StringBuilder();
        for (int polls = 0, count = 0; polls < 1_000_000 && !floppy.intrq(); polls++) {
            floppy.tick(20);
            if (floppy.drq()) {
                int value = floppy.read(0x7F);
                read.append(count++ < 4 ? value + " " : "");
            }
        }
        System.out.println(read + "status " + floppy.read(0x1F));
        System.out.println(Arrays.equals(floppy.bytes(0), image));
    }
}

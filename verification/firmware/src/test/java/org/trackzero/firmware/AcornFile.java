package org.trackzero.firmware;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A file as an image's own catalogue describes it, read with no controller and no filing system. */
record AcornFile(String path, byte[] contents) {
    private static final int SECTOR = 256;

    /** The files on side 0 of a DFS image. */
    static List<AcornFile> ofDfs(byte[] image, int sides) {
        byte[] side = side(image, sides, 10, 0);
        List<AcornFile> files = new ArrayList<>();
        for (int at = 8; at <= number(side, SECTOR + 5, 1); at += 8) {
            int highBits = number(side, SECTOR + at + 6, 1);
            int length = number(side, SECTOR + at + 4, 2) | ((highBits & 0x30) << 12);
            int start = (number(side, SECTOR + at + 7, 1) | ((highBits & 3) << 8)) * SECTOR;
            String path = name(side, at + 7, 1) + "." + name(side, at, 7);
            files.add(new AcornFile(path, Arrays.copyOfRange(side, start, start + length)));
        }
        return files;
    }

    /** All the files of an ADFS S, M or L image. The filing system fills side 0 before side 1. */
    static List<AcornFile> ofAdfs(byte[] image, int sides) {
        ByteArrayOutputStream disc = new ByteArrayOutputStream();
        IntStream.range(0, sides).forEach(side -> disc.writeBytes(side(image, sides, 16, side)));
        return directory(disc.toByteArray(), "$", 2 * SECTOR);
    }

    private static List<AcornFile> directory(byte[] disc, String path, int start) {
        List<AcornFile> files = new ArrayList<>();
        for (int at = start + 5; at < start + 5 + 47 * 26 && disc[at] != 0; at += 26) {
            String child = path + "." + name(disc, at, 10);
            int contents = number(disc, at + 22, 3) * SECTOR;
            if (disc[at + 3] < 0) {
                files.addAll(directory(disc, child, contents));
            } else {
                files.add(new AcornFile(
                        child, Arrays.copyOfRange(disc, contents, contents + number(disc, at + 18, 3))));
            }
        }
        return files;
    }

    private static byte[] side(byte[] image, int sides, int sectors, int which) {
        int track = sectors * SECTOR;
        byte[] whole = Arrays.copyOf(image, 80 * sides * track);
        byte[] side = new byte[80 * track];
        IntStream.range(0, 80)
                .forEach(i -> System.arraycopy(whole, (i * sides + which) * track, side, i * track, track));
        return side;
    }

    private static int number(byte[] bytes, int at, int length) {
        return IntStream.range(0, length)
                .map(i -> (bytes[at + i] & 0xFF) << (8 * i))
                .sum();
    }

    private static String name(byte[] bytes, int at, int length) {
        return IntStream.range(at, at + length)
                .map(i -> bytes[i] & 0x7F)
                .takeWhile(character -> character > ' ')
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
    }

    String leafName() {
        return path.substring(path.lastIndexOf('.') + 1);
    }

    String directory() {
        return path.substring(0, path.lastIndexOf('.'));
    }
}

package org.trackzero.integration;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;

/** Sector images full of seeded noise. */
public final class NoiseDisks {
    private NoiseDisks() {}

    /** 80 tracks of ten 256-byte sectors, with a catalogue that gives that size and no files. */
    public static byte[] ssd() {
        byte[] image = noise(80 * 10 * 256);
        Arrays.fill(image, 0, 512, (byte) 0);
        image[0x106] = 0x03;
        image[0x107] = 0x20;
        return image;
    }

    /** 720 KB, with a boot sector that says so. */
    public static byte[] st() {
        byte[] image = noise(80 * 2 * 9 * 512);
        byte[] parameters = HexFormat.of().parseHex("0002020100027000A005F90500090002000000");
        System.arraycopy(parameters, 0, image, 11, parameters.length);
        return image;
    }

    public static String sha256(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    private static byte[] noise(int length) {
        byte[] bytes = new byte[length];
        new Random(length).nextBytes(bytes);
        return bytes;
    }
}

package org.trackzero.media.storage;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What an image file held at one time, for telling later whether it has changed. Immutable. */
public final class FileVersion {
    private static final int DIGEST_BYTES = 32;

    private volatile Supplier<byte[]> digest;

    private FileVersion(Supplier<byte[]> digest) {
        this.digest = digest;
    }

    /** The digest is computed once, which also releases the contents. */
    private byte[] getDigest() {
        byte[] computed = digest.get();
        digest = () -> computed;
        return computed;
    }

    /** The version of a file with these bytes, which must not be modified afterwards. */
    public static FileVersion of(byte[] contents) {
        return ofLazily(out -> out.write(contents));
    }

    /** As {@link #of}. It calls {@code contents} only when the version is compared or written. */
    public static FileVersion ofLazily(Spool.Contents contents) {
        return new FileVersion(() -> {
            try {
                return computeDigest(contents);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private static byte[] computeDigest(Spool.Contents contents) throws IOException {
        MessageDigest sum = sha256();
        contents.writeTo(new DigestOutputStream(OutputStream.nullOutputStream(), sum));
        return sum.digest();
    }

    /** Reads the file now, without keeping it. */
    public static FileVersion ofFile(Path file) throws IOException {
        byte[] digest = computeDigest(out -> Files.copy(file, out));
        return new FileVersion(() -> digest);
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    /** Reads what {@link #write} wrote. */
    public static FileVersion read(DataInput in) throws IOException {
        byte[] stored = new byte[DIGEST_BYTES];
        in.readFully(stored);
        return new FileVersion(() -> stored);
    }

    /** Writes the SHA-256 of the contents. */
    public void write(DataOutput out) throws IOException {
        out.write(getDigest());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FileVersion version && Arrays.equals(getDigest(), version.getDigest());
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(getDigest());
    }
}

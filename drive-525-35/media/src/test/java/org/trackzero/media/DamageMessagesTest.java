package org.trackzero.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.trackzero.media.Fixtures.IMAGES;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.trackzero.codec.DiskLayout;
import org.trackzero.media.text.TextFile;

/** A message about a damaged file gives the actual value and the expected one. */
class DamageMessagesTest {
    private static byte[] createImage(String name) {
        DiskLayout layout = Fixtures.layout("pc-180");
        return name.endsWith(".scl")
                ? Fixtures.put(new byte[13], 0, "SINCLAIR\000\125\002")
                : IMAGES.create(layout.disk(new byte[layout.geometry().size()]), name);
    }

    private static String describeMismatch(int stored, int computed) {
        return String.format(Locale.ROOT, "checksum mismatch: stored 0x%08X, computed 0x%08X", stored, computed);
    }

    /** A negative offset counts from the end of the file. */
    @ParameterizedTest
    @CsvSource({"a.scp, 12", "a.udi, -4", "a.scl, -4"})
    void aChecksumMismatchGivesBothValues(String name, int offset) {
        ByteBuffer file = ByteBuffer.wrap(createImage(name)).order(ByteOrder.LITTLE_ENDIAN);
        assertThat(IMAGES.open(file.array().clone(), name).getDamage()).isEmpty();
        int index = Math.floorMod(offset, file.limit());
        int checksum = file.getInt(index);
        file.putInt(index, 0x1234);
        assertThat(IMAGES.open(file.array(), name).getDamage()).containsExactly(describeMismatch(0x1234, checksum));
    }

    @Test
    void aTzdChecksumMismatchGivesBothValues() {
        ByteBuffer file = ByteBuffer.wrap(createImage("a.tzd"));
        int checksum = file.getInt(file.limit() - 4);
        file.putInt(file.limit() - 4, 0x1234);
        assertThatThrownBy(() -> IMAGES.open(file.array(), "a.tzd"))
                .hasMessage("a.tzd: the TZD image is damaged: " + describeMismatch(0x1234, checksum));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        a.scp    | 2000 | not an image in SCP format: it starts with '\\x01\\x01\\x01', expected 'SCP'
        a.msa    | 2000 | not an image in MSA format: it starts with '\\x01\\x01', expected '\\x0E\\x0F'
        a.udi    | 2    | not an image in UDI format: it contains only '\\x01\\x01', expected 'UDI!'
        a.fdi    | 0    | not an image in FDI format: it is empty
        a.tzd    | 0    | not an image in TZD format: it is empty
        a.dmk    | 10   | not an image in DMK format: it has 10 bytes, expected a header of at least 16
        a.jv3    | 10   | not an image in JV3 format: it has 10 bytes, expected a header of at least 8704
        a.st.zip | 100  | damaged, or not a .zip file: it starts with '\\x01\\x01\\x01\\x01', expected 'PK\\x03\\x04'
        """)
    void aWrongSignatureOrShortHeaderGivesBothValues(String name, int size, String message) {
        assertThatThrownBy(() -> IMAGES.open(Fixtures.filled(size, 1), name)).hasMessage(name + ": " + message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        a.st.gz | 30 | the gzip file is truncated: its compressed data ends after 30 bytes
        a.tzd   | 17 | the TZD image is truncated: it has 17 bytes, expected at least 20
        a.msa   | 10 | the MSA image is truncated: 40 of its 40 tracks are incomplete or missing
        """)
    void aTruncatedFileGivesItsExtent(String name, int size, String message) {
        assertThatThrownBy(() -> IMAGES.open(Arrays.copyOf(createImage(name), size), name))
                .hasMessage(name + ": " + message);
    }

    /** The offsets are those of the first deflate block's header and of the trailer's CRC. */
    @ParameterizedTest
    @CsvSource({"10, invalid block type", "-8, Corrupt GZIP trailer"})
    void corruptGzipDataGivesTheFileAndTheCause(int offset, String cause) {
        ByteBuffer file = ByteBuffer.wrap(createImage("a.st.gz"));
        file.putInt(Math.floorMod(offset, file.limit()), -1);
        assertThatThrownBy(() -> IMAGES.open(file.array(), "a.st.gz"))
                .hasMessage("a.st.gz: the gzip data is corrupt: " + cause);
    }

    @Test
    void invalidUtf8GivesTheByteAndItsOffset() {
        assertThatThrownBy(() -> TextFile.lines("a.tz", new byte[] {'a', 'b', (byte) 0xE9, '\n'}))
                .hasMessage("a.tz: is not a UTF-8 text file: invalid byte 0xE9 at byte offset 2; save it as UTF-8");
    }
}

package org.trackzero.images;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.trackzero.api.part.BadInputException;

/** The fuzzer's first inputs, changes of them, and images past the stated limits. */
@Tag("slow")
class FuzzReplayTest {
    static List<String> parsers() {
        return FuzzTarget.PARSERS;
    }

    @ParameterizedTest
    @MethodSource("parsers")
    void eachParserTakesSomeSeedsAndOnlyRefusesDamagedOnes(String parser) throws IOException {
        Random random = new Random(1);
        boolean accepted = false;
        boolean refused = false;
        for (byte[] seed : FuzzTarget.seeds(parser)) {
            accepted |= FuzzTarget.accepts(parser, seed);
            for (int i = 0; i < 6; i++) {
                byte[] damaged = Arrays.copyOf(seed, i % 2 == 0 ? seed.length : 1 + random.nextInt(seed.length));
                damaged[random.nextInt(Math.min(damaged.length, 8 << i))] = (byte) random.nextInt();
                refused |= !FuzzTarget.accepts(parser, damaged);
            }
        }
        refused |= !FuzzTarget.accepts(parser, new byte[] {1});
        assertThat(List.of(accepted, refused)).containsOnly(true);
    }

    @ParameterizedTest
    @CsvSource({
        "scp, 5, 33, 33 revolutions; the limit is 32",
        "scp, 698, 100, flux reversals in one revolution; the limit is 500000",
        "scp, 18, 9, truncated",
        "stx, 24, 200, 200 sectors on a track; the limit is 128",
        "stx, 4, 9, version 9",
        "msa, 3, 12, do not fit on a track",
        "msa, 8, 1, invalid geometry: tracks 0 to 256",
        "hfe, 10, 3, invalid side count 3",
        "hfe, 513, 9, truncated",
        "imd, 46, 200, the limit is 128",
        "dmk, 3, 26, truncated",
        "scl, 8, 129, 129 files; the limit is 128",
        "fdi, 5, 1, 257 cylinders; the limit is 256",
        "fdi, 20, 200, 200 sectors on a track; the limit is 128",
        "oric, 8, 3, 3 sides; the limit is 2",
        "edsk, 48, 205, 205 tracks; the limit is 204",
        "sad, 20, 30, do not fit on a track",
        "vdk, 11, 1, compression type 1",
        "mfm, 9, 3, 3 sides; the limit is 2",
        "mfi, 42, 100, flux reversals in one revolution; the limit is 500000",
        "td0, 2, 1, a later volume"
    })
    void aHeaderThatAsksTooMuchIsRefusedWithTheReason(String parser, int offset, int value, String reason)
            throws IOException {
        byte[] file = ByteBuffer.wrap(FuzzTarget.seeds(parser).get(0))
                .put(offset, (byte) value)
                .array();

        assertThatThrownBy(() -> Samples.IMAGES.open(file, "a." + parser))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(reason);
    }
}

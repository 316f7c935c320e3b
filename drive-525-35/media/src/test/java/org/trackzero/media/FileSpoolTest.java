package org.trackzero.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileSpoolTest {
    @ParameterizedTest
    @CsvSource({"1000, false", "9000000, true"})
    void onlyLargeContentsLeaveTheHeap(int size, boolean isMapped) throws IOException {
        byte[] bytes = new byte[size];
        new Random(1).nextBytes(bytes);
        ByteBuffer stored = FileSpool.INSTANCE.store(out -> {
            out.write(bytes, 0, size / 2);
            out.write(bytes, size / 2, size / 2 - 1);
            out.write(bytes[size - 1]);
        });
        assertThat(stored).isEqualTo(ByteBuffer.wrap(bytes));
        assertThat(stored.isDirect()).isEqualTo(isMapped);
    }
}

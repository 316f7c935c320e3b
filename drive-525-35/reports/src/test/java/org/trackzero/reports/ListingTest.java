package org.trackzero.reports;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.trackzero.codec.DiskLayout;
import org.trackzero.filing.EmptyDisks;
import org.trackzero.filing.FilingSystem;

class ListingTest {
    /** On a 360 KB disk, the root directory follows the boot sector and two FATs of two sectors each. */
    private static final int ROOT_OFFSET = 5 * 512;

    private static final int SIZE_FIELD_OFFSET = 28;

    @Test
    void aFatSizeWithBit31SetIsUnsigned() {
        DiskLayout layout = DiskLayout.named("pc-360").orElseThrow();
        byte[] data = EmptyDisks.withFilingSystem(layout).orElseThrow();
        ByteBuffer.wrap(data)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(ROOT_OFFSET, "CORRUPT BIN".getBytes(StandardCharsets.US_ASCII))
                .putInt(ROOT_OFFSET + SIZE_FIELD_OFFSET, 0xFFFFFFFE);

        Listing listing = new Listing(FilingSystem.on(layout.disk(data)));
        assertThat(listing.toLines().getFirst()).isEqualTo("CORRUPT.BIN 4294967294");
        assertThat(listing.toJson()).contains("4294967294");
    }
}

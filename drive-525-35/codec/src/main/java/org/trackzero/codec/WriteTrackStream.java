package org.trackzero.codec;

import java.io.ByteArrayOutputStream;
import org.trackzero.api.disk.Encoding;

/** Spells a track out in the codes of the WD controllers' Write Track command. */
final class WriteTrackStream {
    private static final int WRITE_A1 = 0xF5;
    private static final int WRITE_C2 = 0xF6;
    private static final int WRITE_CRC = 0xF7;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final Encoding encoding;

    private WriteTrackStream(Encoding encoding) {
        this.encoding = encoding;
    }

    static byte[] of(DiskLayout layout, int cylinder, int side) {
        WriteTrackStream stream = new WriteTrackStream(layout.encoding());
        Gaps gaps = layout.gaps();
        if (gaps.gap0() > 0) {
            stream.gap(gaps.gap0());
            stream.mark(gaps.dataZeros(), WRITE_C2, Marks.INDEX);
        }
        stream.gap(gaps.gap1());
        for (SectorId id : layout.ids(cylinder, side)) {
            stream.mark(gaps.idZeros(), WRITE_A1, Marks.ID);
            stream.out.writeBytes(id.toBytes());
            stream.out.write(WRITE_CRC);
            stream.gap(gaps.gap2());
            stream.mark(gaps.dataZeros(), WRITE_A1, Marks.DATA);
            stream.repeat(layout.fill(), id.size());
            stream.out.write(WRITE_CRC);
            stream.gap(gaps.gap3());
        }
        stream.gap(1);
        return stream.out.toByteArray();
    }

    private void mark(int zeros, int sync, int mark) {
        repeat(0, zeros);
        repeat(sync, encoding == Encoding.MFM ? 3 : 0);
        out.write(mark);
    }

    private void gap(int count) {
        repeat(Gaps.filler(encoding), count);
    }

    private void repeat(int value, int count) {
        for (int i = 0; i < count; i++) {
            out.write(value);
        }
    }
}

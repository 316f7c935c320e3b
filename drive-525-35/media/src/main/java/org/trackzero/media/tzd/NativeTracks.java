package org.trackzero.media.tzd;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.trackzero.api.disk.CellSpan;
import org.trackzero.api.disk.Cells;
import org.trackzero.api.disk.FluxSpan;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;

/**
 * A track in {@link NativeFormat}: its revolutions, each a count of spans and then each span's kind, end and contents.
 * Cells that a write has split among several spans are stored once. Numbers are big-endian.
 */
final class NativeTracks {
    static final int WEAK = 0;
    static final int SILENT = 1;
    static final int CELLS = 2;
    static final int FLUX = 3;

    // An interval of flux is stored in groups of seven bits, the lowest first. All but the last have the top bit set.
    static final int GROUP = 7;
    static final int MORE = 1 << GROUP;
    private static final int MAX_GROUPS = 4;

    private NativeTracks() {}

    /** The track as a zlib stream. */
    static byte[] pack(Track track) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (DataOutputStream out =
                new DataOutputStream(new BufferedOutputStream(new DeflaterOutputStream(packed, deflater)))) {
            write(track, out);
        } finally {
            deflater.end();
        }
        return packed.toByteArray();
    }

    private static void write(Track track, DataOutput out) throws IOException {
        Map<Cells, Integer> stored = new HashMap<>();
        out.writeInt(track.revolutions());
        for (int turn = 0; turn < track.revolutions(); turn++) {
            List<Span> spans = track.revolution(turn).spans();
            out.writeInt(spans.size());
            for (Span span : spans) {
                out.writeInt(span.end());
                switch (span) {
                    case CellSpan cells -> writeCells(cells, stored, out);
                    case FluxSpan flux -> writeFlux(flux, out);
                    case Span.Weak _ -> out.writeByte(WEAK);
                    case Span.Silent _ -> out.writeByte(SILENT);
                }
            }
        }
    }

    private static void writeCells(CellSpan span, Map<Cells, Integer> stored, DataOutput out) throws IOException {
        out.writeByte(CELLS);
        Cells cells = span.cells();
        Integer known = stored.putIfAbsent(cells, stored.size());
        out.writeInt(known == null ? stored.size() - 1 : known);
        if (known == null) {
            out.writeInt(cells.count());
            for (int from = 0; from < cells.count(); from += Long.SIZE) {
                out.writeLong(cells.before(Math.min(from + Long.SIZE, cells.count())));
            }
        }
        out.writeDouble(span.origin());
        out.writeDouble(span.pitch());
        out.writeInt(span.precompensation());
    }

    private static void writeFlux(FluxSpan flux, DataOutput out) throws IOException {
        out.writeByte(FLUX);
        out.writeInt(flux.count());
        ByteBuffer groups = ByteBuffer.allocate(flux.count() * MAX_GROUPS);
        for (int i = 0; i < flux.count(); i++) {
            int interval = flux.reversalAt(i) - (i == 0 ? flux.start() : flux.reversalAt(i - 1));
            for (; interval >= MORE; interval >>>= GROUP) {
                groups.put((byte) (interval | MORE));
            }
            groups.put((byte) interval);
        }
        out.write(groups.array(), 0, groups.position());
    }
}

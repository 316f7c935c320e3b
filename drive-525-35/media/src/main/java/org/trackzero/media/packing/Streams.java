package org.trackzero.media.packing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.trackzero.api.part.BadInputException;

/**
 * A disk that is kept as one file for each track, named as in {@code track39.1.raw}. A format reads one file, so they are
 * gathered into a zip with no compression.
 */
public final class Streams {
    private static final Pattern NAME = Pattern.compile("(?is)(.*)\\d\\d\\.[01]\\.raw");

    /** They are captures, and nothing is put back. */
    static final Packing PACKING = (file, image) -> {
        throw new BadInputException("KryoFlux streams can be read but not written");
    };

    private Streams() {}

    public static boolean isStream(String name) {
        return NAME.matcher(name).matches();
    }

    private static String setOf(String name) {
        return NAME.matcher(name).replaceFirst("$1");
    }

    /**
     * The names of one disk's streams, in order.
     *
     * @param member one of them, if the user has named one
     */
    public static List<String> choose(List<String> names, Optional<String> member) {
        List<String> streams = names.stream()
                .filter(Streams::isStream)
                .filter(name -> member.isEmpty() || setOf(name).equals(setOf(member.get())))
                .distinct()
                .sorted()
                .toList();
        long sets = streams.stream().map(Streams::setOf).distinct().count();
        if (sets > 1) {
            throw new BadInputException("it holds the streams of " + sets
                    + " disks; select one by naming any of its files, such as " + streams.get(0));
        }
        return streams;
    }

    /**
     * Returns one zip of the streams with these names. It reads them twice, so that only one copy is in memory.
     *
     * @param archive the zip in memory that they come from, or no bytes. It is the result if it is such a zip already
     */
    public static byte[] gather(List<String> names, Function<String, byte[]> contents, byte[] archive) {
        int[] size = {0};
        boolean[] matchesArchive = {true};
        writeZip(names, contents, chunk -> {
            int offset = size[0];
            size[0] += chunk.remaining();
            matchesArchive[0] &=
                    size[0] <= archive.length && chunk.equals(ByteBuffer.wrap(archive, offset, chunk.remaining()));
            Limits.checkUnpackedSize(size[0], matchesArchive[0] ? 0 : archive.length);
        });
        if (matchesArchive[0] && size[0] == archive.length) {
            return archive;
        }
        ByteBuffer zip = ByteBuffer.allocate(size[0]);
        writeZip(names, contents, chunk -> {
            if (chunk.remaining() > zip.remaining()) {
                throw new BadInputException("a stream file grew while it was read");
            }
            zip.put(chunk);
        });
        return zip.array();
    }

    private static void writeZip(List<String> names, Function<String, byte[]> contents, Consumer<ByteBuffer> sink) {
        try (ZipOutputStream zip = new ZipOutputStream(new SinkOutput(sink))) {
            for (String name : names) {
                ZipEntry entry = new ZipEntry(name);
                entry.setMethod(ZipEntry.STORED);
                // A snapshot identifies a file by its bytes, so they must be the same each time.
                entry.setTime(0);
                byte[] stream = contents.apply(name);
                ZipArchive.putEntry(zip, entry, stream);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

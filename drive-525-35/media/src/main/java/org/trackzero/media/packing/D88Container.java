package org.trackzero.media.packing;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.api.part.BadInputException;

/** A D88 file with several disks, each of which starts with a header that gives its length. */
final class D88Container {
    private static final int LENGTH_OFFSET = 0x1C;
    private static final int TABLE_OFFSET = 0x20;

    /** The header's size with a table of 160 tracks, and with one of 164. */
    private static final List<Integer> HEADER_SIZES = List.of(0x2A0, 0x2B0);

    private D88Container() {}

    /** Returns the offset of each disk, and then the file's size. A file of another kind counts as one disk. */
    static List<Integer> findBoundaries(ByteBuffer file) {
        List<Integer> boundaries = new ArrayList<>(List.of(0));
        for (long next = hasHeaderAt(file, 0) ? file.getInt(LENGTH_OFFSET) : -1;
                hasHeaderAt(file, next);
                next += file.getInt((int) next + LENGTH_OFFSET)) {
            boundaries.add((int) next);
        }
        boundaries.add(file.limit());
        return boundaries;
    }

    /** The first track, if there is one, follows the header directly. */
    private static boolean hasHeaderAt(ByteBuffer file, long start) {
        if (start < 0 || start + HEADER_SIZES.getFirst() > file.limit()) {
            return false;
        }
        int length = file.getInt((int) start + LENGTH_OFFSET);
        int firstTrack = IntStream.range(0, 160)
                .map(index -> file.getInt((int) start + TABLE_OFFSET + 4 * index))
                .filter(offset -> offset != 0)
                .findFirst()
                .orElse(length);
        return HEADER_SIZES.contains(firstTrack) && length >= firstTrack;
    }

    /** One disk of the file, with {@code number} from 1. */
    record DiskPacking(int number) implements Packing {
        @Override
        public byte[] put(byte[] file, byte[] image) {
            List<Integer> boundaries = locate(file);
            int start = boundaries.get(number - 1);
            int end = boundaries.get(number);
            return ByteBuffer.allocate(file.length - (end - start) + image.length)
                    .put(file, 0, start)
                    .put(image)
                    .put(file, end, file.length - end)
                    .array();
        }

        @Override
        public byte[] ownPart(byte[] file) {
            List<Integer> boundaries = locate(file);
            return Arrays.copyOfRange(file, boundaries.get(number - 1), boundaries.get(number));
        }

        @Override
        public Optional<String> entry() {
            return Optional.of(String.valueOf(number));
        }

        private List<Integer> locate(byte[] file) {
            List<Integer> boundaries = findBoundaries(ImageBytes.wrap("", file).buffer());
            if (number < 1 || number >= boundaries.size()) {
                throw new BadInputException(
                        "there is no disk " + number + "; the file holds " + (boundaries.size() - 1));
            }
            return boundaries;
        }
    }
}

package org.trackzero.filing;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.trackzero.api.image.ImageBytes;

/** Names the file systems that this package does not read, so that their disks are not reported as damaged. */
final class UnsupportedFileSystems {
    private record Signature(String name, Predicate<Sectors> test) {}

    /** The more specific tests come first. */
    private static final List<Signature> SIGNATURES = List.of(
            new Signature(
                    "TR-DOS",
                    disk -> disk.begins(0, 9, 256)
                            && disk.peek(0, 0, 9).at(0xE7) == 0x10
                            && disk.peek(0, 0, 9).at(0xE3) >= 0x16
                            && disk.peek(0, 0, 9).at(0xE3) <= 0x19),
            new Signature("TI-99", disk -> disk.peek(0, 0, 0).has(13, "DSK")),
            new Signature("ADFS F", disk -> disk.begins(0, 0, 1024) && disk.lastNumber(0) == 9),
            new Signature("ADFS D or E", disk -> disk.begins(0, 0, 1024) && disk.lastNumber(0) == 4),
            new Signature(
                    "Master 512 DOS Plus",
                    disk -> disk.begins(0, 1, 1024) && disk.peek(0, 0, 1).has(0, "\375\377\377")),
            new Signature(
                    "Commodore 1581 DOS",
                    disk -> IntStream.of(0, 1)
                            .anyMatch(side -> disk.peek(39, side, 1).has(0, "(\003D"))),
            new Signature("OS-9", UnsupportedFileSystems::isOs9),
            new Signature("FLEX", UnsupportedFileSystems::isFlex),
            new Signature("DragonDOS", UnsupportedFileSystems::isDragonDos),
            new Signature(
                    "Sedoric",
                    disk -> disk.begins(0, 1, 256)
                            && (containsText(disk.peekTrack(0, 0), "SEDORIC")
                                    || disk.peek(20, 0, 2).has(0, "\377\000"))),
            new Signature("Oric DOS", disk -> containsText(disk.peekTrack(0, 0), "Oric DOS")),
            new Signature(
                    "Jasmin FT-DOS",
                    disk -> disk.lastNumber(0) == 17 && disk.peek(20, 0, 1).has(0xF6, "\200\200")),
            new Signature("TRSDOS", UnsupportedFileSystems::isTrsDos),
            new Signature("RS-DOS", disk -> disk.lastNumber(0) == 18 && hasGranuleTable(disk.peek(17, 0, 2), 0, 68)),
            new Signature(
                    "F-BASIC",
                    disk -> disk.lastNumber(0) == 16
                            && disk.peek(0, 0, 3).has(0, "S")
                            && hasGranuleTable(disk.peek(1, 0, 1), 5, 152)),
            new Signature(
                    "Thomson BASIC DOS",
                    disk -> disk.lastNumber(0) == 16 && disk.peek(20, 0, 2).has(41, "\376\376")),
            new Signature(
                    "Opus Discovery",
                    disk -> disk.begins(0, 0, 256) && disk.peek(0, 0, 0).has(0, "\030\005")),
            new Signature("HDOS", UnsupportedFileSystems::isHdos),
            new Signature("AMSDOS or CP/M", disk -> disk.begins(0, 0xC1, 512) || disk.begins(0, 0x41, 512)),
            new Signature("CP/M", UnsupportedFileSystems::isCpm),
            new Signature("MGT (SAMDOS or G+DOS)", UnsupportedFileSystems::isMgt),
            new Signature("Solidisk DDFS", UnsupportedFileSystems::isSolidisk));

    private UnsupportedFileSystems() {}

    static Optional<String> identify(Sectors disk) {
        return SIGNATURES.stream()
                .filter(signature -> signature.test.test(disk))
                .map(Signature::name)
                .findFirst();
    }

    private static boolean containsText(ImageBytes data, String text) {
        return IntStream.range(0, data.size()).anyMatch(offset -> data.has(offset, text));
    }

    private static boolean isFilledWith(ImageBytes data, int value) {
        return data.size() > 0 && IntStream.range(0, data.size()).allMatch(offset -> data.at(offset) == value);
    }

    /** Logical sector 0 gives the sectors per track twice. */
    private static boolean isOs9(Sectors disk) {
        ImageBytes track = disk.peekTrack(0, 0);
        return track.at(0) == 0
                && track.at(1) > 0
                && track.at(3) >= 9
                && track.at(17) == 0
                && track.at(18) == track.at(3);
    }

    /** The system information record gives the last track and sector, and the directory chain starts at sector 5. */
    private static boolean isFlex(Sectors disk) {
        ImageBytes record = disk.peek(0, 0, 3);
        return record.size() == 256
                && record.has(0, "\0".repeat(16))
                && record.at(0x26) >= 33
                && record.at(0x27) >= 10
                && record.at(0x23) <= 12;
    }

    /** The directory track gives the geometry, and then its complement. */
    private static boolean isDragonDos(Sectors disk) {
        ImageBytes map = disk.peek(20, 0, 1);
        return map.at(0xFD) % 18 == 0
                && map.at(0xFD) > 0
                && map.at(0xFC) + map.at(0xFE) == 0xFF
                && map.at(0xFD) + map.at(0xFF) == 0xFF;
    }

    /** The boot sector names the directory track, whose second sector starts with the hashes of BOOT/SYS and DIR/SYS. */
    private static boolean isTrsDos(Sectors disk) {
        ImageBytes boot = disk.peekTrack(0, 0);
        return boot.has(0, "\000\376")
                || boot.has(0, "\376\021")
                || IntStream.of(17, 20, boot.at(2) & 0x7F)
                        .anyMatch(cylinder -> disk.peek(cylinder, 0, 1).has(0, "\242\304"));
    }

    /** Each byte is free, reserved, a link to another granule, or the last granule of a file. */
    private static boolean hasGranuleTable(ImageBytes table, int start, int count) {
        return table.size() == 256
                && IntStream.range(start, start + count).map(table::at).anyMatch(value -> value >= 0xC0)
                && IntStream.range(start, start + count)
                        .map(table::at)
                        .allMatch(value -> value < 156 || value >= 0xFD || (value & 0xF0) == 0xC0);
    }

    /** The boot track has the system's name, or its loader's error message. */
    private static boolean isHdos(Sectors disk) {
        ImageBytes first = disk.peekTrack(0, 0);
        return disk.begins(0, 1, 256) && (containsText(first, "HDOS") || containsText(first, "?01 DISK READ ERROR"));
    }

    /**
     * A directory starts one of the first tracks. An empty one is recognisable only on the standard CP/M geometries.
     */
    private static boolean isCpm(Sectors disk) {
        boolean hasCpmGeometry = disk.begins(0, 26, 128) || (disk.begins(0, 0, 512) && disk.lastNumber(0) == 9);
        return IntStream.range(0, 10)
                .mapToObj(track -> disk.peekTrack(track / 2, track % 2))
                .anyMatch(track -> (hasCpmGeometry && isFilledWith(track, 0xE5))
                        || (IntStream.range(0, 4)
                                        .allMatch(index -> isCpmEntry(track, index * 32)
                                                || track.at(index * 32) == 0xE5
                                                || track.at(index * 32) == 0x20
                                                || track.at(index * 32) == 0x21
                                                || track.at(index * 32) == 0x81)
                                && IntStream.range(0, 4).anyMatch(index -> isCpmEntry(track, index * 32))));
    }

    private static boolean isCpmEntry(ImageBytes track, int offset) {
        return track.at(offset) < 16
                && track.at(offset + 12) < 32
                && track.at(offset + 15) <= 0x80
                && track.at(offset + 1) > ' '
                && IntStream.range(offset + 1, offset + 12)
                        .map(at -> track.at(at) & 0x7F)
                        .allMatch(code -> code >= ' ' && code < 'a');
    }

    /** The first entry's sector count equals the population of its allocation map, or the directory is empty. */
    private static boolean isMgt(Sectors disk) {
        ImageBytes first = disk.peek(0, 0, 1);
        int mapped = IntStream.range(15, 210)
                .map(offset -> Integer.bitCount(first.at(offset)))
                .sum();
        return first.size() == 512 && disk.lastNumber(0) == 10 && mapped == (first.at(11) << 8 | first.at(12));
    }

    private static boolean isSolidisk(Sectors disk) {
        ImageBytes numbers = disk.peek(0, 0, 1);
        int sectorCount = (numbers.at(6) & 7) << 8 | numbers.at(7);
        return disk.begins(0, 0, 256)
                && disk.lastNumber(0) == 15
                && numbers.at(5) % 8 == 0
                && (sectorCount == 640 || sectorCount == 1_280);
    }
}

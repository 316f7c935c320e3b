package org.trackzero.filing;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.text.Mismatches;

/** An ADFS directory: five sectors with up to 47 entries in order of name, between two copies of a count and "Hugo". */
final class AdfsDirectory {
    static final int SIZE = 0x500;

    private static final String MARK = "Hugo";
    private static final int FIRST_ENTRY = 5;
    private static final int ENTRY_SIZE = 26;
    private static final int MAX_ENTRIES = 47;
    private static final int NAME_LENGTH = 10;
    private static final int OWN_NAME = 0x4CC;
    private static final int PARENT = 0x4D6;
    private static final int TITLE = 0x4D9;
    private static final int TITLE_LENGTH = 19;
    private static final int LAST_CYCLE = 0x4FA;

    /** Beside the bits of {@link Attributes#access}. */
    static final int DIRECTORY = 0x100;

    /** What the top bit of each of a name's first letters stands for. */
    private static final List<Integer> FLAGS = List.of(
            Attributes.READABLE,
            Attributes.WRITABLE,
            Attributes.LOCKED,
            DIRECTORY,
            Attributes.RUN_ONLY,
            0x10,
            0x20,
            0x40,
            0x80);

    /** A file or directory. Its length is in bytes, and its start in sectors. */
    record Entry(String name, int flags, int load, int exec, int length, int start) {
        boolean isDirectory() {
            return (flags & DIRECTORY) != 0;
        }
    }

    private final byte[] bytes;

    /** It takes the bytes over. */
    AdfsDirectory(byte[] bytes, String path) {
        this.bytes = bytes;
        if (!begins(bytes) || !Arrays.equals(bytes, 0, FIRST_ENTRY, bytes, LAST_CYCLE, LAST_CYCLE + FIRST_ENTRY)) {
            throw Catalogue.damaged("the directory " + path + " starts with "
                    + Mismatches.quoteStart(ByteBuffer.wrap(bytes), FIRST_ENTRY) + " and ends with "
                    + Mismatches.quoteStart(
                            ByteBuffer.wrap(bytes, LAST_CYCLE, FIRST_ENTRY).slice(), FIRST_ENTRY)
                    + ", expected the same sequence number and 'Hugo' in both");
        }
    }

    private static boolean begins(byte[] bytes) {
        return Fields.text(bytes, 1, MARK.length()).equals(MARK);
    }

    static byte[] empty(String name, int parent) {
        byte[] bytes = new byte[SIZE];
        Fields.putText(bytes, 1, MARK.length(), MARK, ' ');
        Fields.putText(bytes, OWN_NAME, NAME_LENGTH, name + "\r", '\0');
        Fields.putNumber(bytes, PARENT, 3, parent);
        Fields.putText(bytes, TITLE, TITLE_LENGTH, name + "\r", '\0');
        Fields.putText(bytes, LAST_CYCLE + 1, MARK.length(), MARK, ' ');
        return bytes;
    }

    String title() {
        return Fields.text(bytes, TITLE, TITLE_LENGTH);
    }

    byte[] withTitle(String title) {
        Fields.putText(bytes, TITLE, TITLE_LENGTH, title + "\r", '\0');
        return changed(entries().size());
    }

    private static int offset(int index) {
        return FIRST_ENTRY + index * ENTRY_SIZE;
    }

    List<Entry> entries() {
        return IntStream.range(0, MAX_ENTRIES)
                .map(AdfsDirectory::offset)
                .takeWhile(at -> bytes[at] != 0)
                .mapToObj(at -> new Entry(
                        Fields.text(bytes, at, NAME_LENGTH),
                        IntStream.range(0, FLAGS.size())
                                .filter(i -> bytes[at + i] < 0)
                                .map(FLAGS::get)
                                .sum(),
                        Fields.number(bytes, at + 10, 4),
                        Fields.number(bytes, at + 14, 4),
                        Fields.number(bytes, at + 18, 4),
                        Fields.number(bytes, at + 22, 3)))
                .toList();
    }

    /** The directory with one more entry. */
    byte[] with(Entry entry, String path) {
        List<Entry> entries = entries();
        if (entries.size() == MAX_ENTRIES) {
            throw new BadInputException("the directory " + path + " is full: it holds " + MAX_ENTRIES + " entries");
        }
        for (Entry other : entries) {
            if (foldName(other.name).equals(foldName(entry.name))) {
                throw new BadInputException(
                        "ADFS cannot distinguish '" + entry.name + "' from '" + other.name + "' in " + path);
            }
        }
        int at = offset(entries.size());
        Fields.putText(bytes, at, NAME_LENGTH, entry.name, '\r');
        for (int i = 0; i < FLAGS.size(); i++) {
            bytes[at + i] |= (byte) ((entry.flags & FLAGS.get(i)) == 0 ? 0 : 0x80);
        }
        Fields.putNumber(bytes, at + 10, 4, entry.load);
        Fields.putNumber(bytes, at + 14, 4, entry.exec);
        Fields.putNumber(bytes, at + 18, 4, entry.length);
        Fields.putNumber(bytes, at + 22, 3, entry.start);
        bytes[at + 25] = Fields.nextCycle(bytes[0]);
        sortEntries(entries.size() + 1);
        return changed(entries.size() + 1);
    }

    /** The ROM compares characters with bit 5 set. */
    private static String foldName(String name) {
        return name.chars().mapToObj(code -> Character.toString(code | 0x20)).collect(Collectors.joining());
    }

    /** The ROM ends a search at the first greater name, so an entry that is out of order cannot be found. */
    private void sortEntries(int count) {
        ByteBuffer sorted = ByteBuffer.wrap(bytes).position(FIRST_ENTRY);
        IntStream.range(0, count)
                .mapToObj(index -> Arrays.copyOfRange(bytes, offset(index), offset(index + 1)))
                .sorted(Comparator.comparing(entry -> foldName(Fields.text(entry, 0, NAME_LENGTH))))
                .toList()
                .forEach(sorted::put);
    }

    byte[] without(Entry entry) {
        List<Entry> entries = entries();
        int at = offset(entries.indexOf(entry));
        System.arraycopy(bytes, at + ENTRY_SIZE, bytes, at, offset(entries.size() - 1) - at);
        return changed(entries.size() - 1);
    }

    private byte[] changed(int count) {
        bytes[offset(count)] = 0;
        bytes[0] = Fields.nextCycle(bytes[0]);
        bytes[LAST_CYCLE] = bytes[0];
        // RISC OS puts a checksum here, and takes 0 for none.
        bytes[SIZE - 1] = 0;
        return bytes.clone();
    }
}

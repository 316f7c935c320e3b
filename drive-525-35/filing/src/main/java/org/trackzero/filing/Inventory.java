package org.trackzero.filing;

import java.util.List;
import java.util.function.Supplier;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.text.PlainText;

/**
 * The readable entries of a disk's catalogues, and the parts that could not be read. Use it before the disk changes.
 *
 * @param entries every file and directory, each directory before its contents. Two may have the same path
 */
public record Inventory(List<Entry> entries, List<Fault> faults) {
    public Inventory {
        entries = List.copyOf(entries);
        faults = List.copyOf(faults);
    }

    /** A file or directory, and the source of its contents. */
    public record Entry(StoredFile file, Supplier<byte[]> contents) {
        /**
         * Returns the file's contents.
         *
         * @throws BadInputException naming the file, if any part of it cannot be read
         */
        public byte[] read() {
            try {
                return contents.get();
            } catch (BadInputException e) {
                throw new BadInputException(PlainText.of(file.path() + ": " + e.getMessage()), e);
            }
        }
    }

    /**
     * A directory or volume that could not be read.
     *
     * @param steps its location, as in {@link StoredFile#steps}
     */
    public record Fault(List<String> steps, String message) {
        public Fault {
            steps = List.copyOf(steps);
            message = PlainText.of(message);
        }
    }

    /** Returns the entries, or throws the first fault. */
    List<Entry> requireComplete() {
        if (!faults.isEmpty()) {
            throw new BadInputException(faults.getFirst().message);
        }
        return entries;
    }
}

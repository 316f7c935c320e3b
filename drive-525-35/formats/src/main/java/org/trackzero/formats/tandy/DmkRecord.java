package org.trackzero.formats.tandy;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.image.ImageBytes;
import org.trackzero.codec.Crc;
import org.trackzero.codec.Marks;
import org.trackzero.formats.common.Cursor;

/**
 * One record of a DMK file: a table of where the IDs are, and then the track's bytes, called slots.
 *
 * @param fmOnceInFile what the file as a whole says of FM bytes, for an ID that does not show it
 */
record DmkRecord(ImageBytes image, int start, int size, boolean fmOnceInFile) {
    static final int TABLE_SIZE = 128;
    static final int MFM = 0x8000;

    private static final int OFFSET = 0x3FFF;
    private static final int ID_FIELD = 7;

    /** An ID's mark, and the slots that each of its bytes takes. A valid one has a good CRC. */
    record Id(int slot, Encoding encoding, int step, boolean sound) {}

    /** A copy of the slots. */
    byte[] slots() {
        byte[] slots = new byte[size - TABLE_SIZE];
        int from = Math.min(image.size(), start + TABLE_SIZE);
        image.buffer().get(from, slots, 0, Math.min(slots.length, image.size() - from));
        return slots;
    }

    private int at(int slot) {
        return image.at(start + TABLE_SIZE + slot % (size - TABLE_SIZE));
    }

    private IntStream pointers() {
        return IntStream.range(0, TABLE_SIZE / 2)
                .map(entry -> Cursor.word(image, start + entry * 2))
                .takeWhile(pointer -> pointer != 0);
    }

    private static int slotOf(int pointer) {
        return (pointer & OFFSET) - TABLE_SIZE;
    }

    private boolean leadsToId(int pointer) {
        int slot = slotOf(pointer);
        return slot >= 0 && slot < size - TABLE_SIZE && at(slot) >= Marks.INDEX;
    }

    /** How many entries of the table lead to no ID. A record that is all one byte was never formatted. */
    long invalidPointers() {
        long invalid = pointers().filter(pointer -> !leadsToId(pointer)).count();
        return invalid > 0 && Cursor.isUniform(image, start, start + TABLE_SIZE) ? 0 : invalid;
    }

    /** The IDs in order from the index. */
    List<Id> ids() {
        return pointers()
                .filter(this::leadsToId)
                .mapToObj(this::id)
                .sorted(Comparator.comparingInt(Id::slot))
                .toList();
    }

    boolean hasSoundId() {
        return pointers().filter(this::leadsToId).mapToObj(this::id).anyMatch(Id::sound);
    }

    /** Programs differ in which flags they set, so a good CRC outranks the pointer's density and the header's. */
    private Id id(int pointer) {
        int slot = slotOf(pointer);
        Id mfm = new Id(slot, Encoding.MFM, 1, true);
        Id fm = new Id(slot, Encoding.FM, fmOnceInFile ? 1 : 2, true);
        Id flagged = (pointer & MFM) == 0 ? fm : mfm;
        return Stream.of(flagged, mfm, fm, new Id(slot, Encoding.FM, 3 - fm.step, true))
                .filter(this::hasGoodCrc)
                .findFirst()
                .orElse(new Id(slot, flagged.encoding, flagged.step, false));
    }

    private boolean hasGoodCrc(Id id) {
        int crc = id.encoding == Encoding.FM ? Crc.PRESET : Crc.AFTER_SYNCS;
        for (int i = 0; i < ID_FIELD; i++) {
            crc = Crc.update(crc, at(id.slot + i * id.step));
        }
        return crc == 0;
    }

    /** Whether FM bytes are stored once, if a valid ID shows it. */
    Optional<Boolean> fmOnce() {
        return ids().stream()
                .filter(id -> id.sound && id.encoding == Encoding.FM)
                .map(id -> id.step == 1)
                .findFirst();
    }

    /** The cylinder that the first valid ID gives. */
    OptionalInt firstCylinder() {
        return ids().stream()
                .filter(Id::sound)
                .mapToInt(id -> at(id.slot + id.step))
                .findFirst();
    }
}

package org.trackzero.api.latch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import org.trackzero.api.bus.AddressRange;

/** The target of a read and of a write at each of a board's addresses. Immutable. */
final class AddressMap {
    /** The chip's registers are 0 to 3, and the latches this and the next. */
    static final int LATCH = 4;

    /** The first status port; others follow. */
    static final int STATUS = 6;

    static final int NOTHING = -1;

    private static final int MAX_ADDRESS_SPAN = 0x10000;

    private final int lowest;
    private final byte[] reads;
    private final byte[] writes;
    private final List<AddressRange> ranges;
    private final Map<Integer, Integer> primaryAddresses;

    /**
     * {@code read} and {@code written} map addresses to targets, and {@code primaryAddresses} maps each target to the
     * address that a driver writes.
     */
    AddressMap(
            SortedMap<Integer, Integer> read,
            SortedMap<Integer, Integer> written,
            Map<Integer, Integer> primaryAddresses) {
        this.primaryAddresses = Map.copyOf(primaryAddresses);
        SortedSet<Integer> all = new TreeSet<>(read.keySet());
        all.addAll(written.keySet());
        lowest = all.first();
        if (all.last() - lowest >= MAX_ADDRESS_SPAN) {
            throw new IllegalArgumentException(
                    "a latch board's addresses must lie within 64 KB of each other, but differ by "
                            + (all.last() - lowest) + " bytes");
        }
        reads = createTable(read, all.last());
        writes = createTable(written, all.last());
        List<AddressRange> runs = new ArrayList<>();
        for (int address : all) {
            boolean joins = !runs.isEmpty() && runs.get(runs.size() - 1).last() == address - 1;
            runs.add(new AddressRange(joins ? runs.remove(runs.size() - 1).first() : address, address));
        }
        ranges = List.copyOf(runs);
    }

    private byte[] createTable(Map<Integer, Integer> targets, int highest) {
        byte[] table = new byte[highest - lowest + 1];
        Arrays.fill(table, (byte) NOTHING);
        targets.forEach((address, target) -> table[address - lowest] = target.byteValue());
        return table;
    }

    List<AddressRange> ranges() {
        return ranges;
    }

    int read(int address) {
        return lookUp(reads, address);
    }

    int written(int address) {
        return lookUp(writes, address);
    }

    private int lookUp(byte[] table, int address) {
        int index = address - lowest;
        return index >= 0 && index < table.length ? table[index] : NOTHING;
    }

    /** The address, other than a mirror, at which a write reaches a register or a latch, or {@link #NOTHING}. */
    int addressOf(int target) {
        return primaryAddresses.getOrDefault(target, NOTHING);
    }
}

package org.trackzero.scenario.guest.wd;

import java.io.ByteArrayOutputStream;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** The sectors of one track by their numbers. Of a repeated number, it keeps the first good copy after the index. */
final class TrackContents {
    @SuppressWarnings("ArrayRecordComponent")
    private record Copy(FoundId id, byte[] data) {}

    private final SortedMap<Integer, Copy> good = new TreeMap<>();
    private final Set<Integer> numbers = new HashSet<>();

    void add(FoundId id, Optional<byte[]> data) {
        numbers.add(id.sector());
        data.ifPresent(bytes -> good.merge(
                id.sector(), new Copy(id, bytes), (old, next) -> old.id().phase() <= id.phase() ? old : next));
    }

    int good() {
        return good.size();
    }

    /** How many numbers have no good copy. */
    int bad() {
        return numbers.size() - good.size();
    }

    byte[] data() {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        good.values().forEach(copy -> all.writeBytes(copy.data()));
        return all.toByteArray();
    }
}

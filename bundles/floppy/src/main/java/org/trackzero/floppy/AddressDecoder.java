package org.trackzero.floppy;

import org.trackzero.api.adapter.AdapterModel;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.bus.Bus;

/** Converts the guest's addresses to those of a board. Immutable. */
final class AddressDecoder {
    static final int NOT_DECODED = -1;

    private final AddressRange[] ranges;

    AddressDecoder(AdapterModel board) {
        ranges = board.ranges().toArray(new AddressRange[0]);
    }

    /** A Z80 puts a register on the upper half of a port's address, which boards ignore. */
    int decode(int address) {
        for (AddressRange range : ranges) {
            int boardAddress = range.first() >= Bus.PORTS ? Bus.PORTS | (address & 0xFF) : address;
            if (range.contains(boardAddress)) {
                return boardAddress;
            }
        }
        return NOT_DECODED;
    }
}

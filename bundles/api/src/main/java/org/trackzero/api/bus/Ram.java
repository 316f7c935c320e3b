package org.trackzero.api.bus;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.trackzero.api.part.Part;

/** Plain memory, all zeros at first. It is confined to the emulation thread. */
public class Ram implements Memory, Part {
    private final byte[] bytes;

    public Ram(int size) {
        bytes = new byte[size];
    }

    @Override
    public int size() {
        return bytes.length;
    }

    @Override
    public int read(int address) {
        return address >= 0 && address < bytes.length ? bytes[address] & 0xFF : 0;
    }

    @Override
    public void write(int address, int value) {
        if (address >= 0 && address < bytes.length) {
            bytes[address] = (byte) value;
        }
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.write(bytes);
    }

    @Override
    public void load(DataInput in) throws IOException {
        in.readFully(bytes);
    }
}

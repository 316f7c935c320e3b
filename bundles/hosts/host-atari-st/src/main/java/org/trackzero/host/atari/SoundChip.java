package org.trackzero.host.atari;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.wire.Line;

/** The registers of the YM2149. It generates no audio, but its port A selects the drives. */
final class SoundChip {
    static final List<String> PORT_A_LINES =
            IntStream.range(0, 8).mapToObj(bit -> "port-a" + bit).toList();

    private static final int PORT_A = 14;

    private final byte[] registers = new byte[16];
    private final Line[] pins;
    private int selected;

    SoundChip(Backplane backplane) {
        pins = PORT_A_LINES.stream().map(backplane::line).toArray(Line[]::new);
    }

    void reset(long now) {
        Arrays.fill(registers, (byte) 0);
        select(PORT_A);
        write(0xFF, now);
        select(0);
    }

    void select(int register) {
        selected = register;
    }

    int read() {
        return selected < registers.length ? registers[selected] & 0xFF : 0xFF;
    }

    void write(int value, long now) {
        if (selected < registers.length) {
            registers[selected] = (byte) value;
        }
        if (selected == PORT_A) {
            drivePins(now);
        }
    }

    private void drivePins(long now) {
        for (int bit = 0; bit < pins.length; bit++) {
            pins[bit].set(((registers[PORT_A] >> bit) & 1) != 0, now);
        }
    }

    void save(DataOutput out) throws IOException {
        out.write(registers);
        out.writeByte(selected);
    }

    /** Loads the registers, and puts port A on its pins. */
    void load(DataInput in, long now) throws IOException {
        in.readFully(registers);
        selected = in.readUnsignedByte();
        drivePins(now);
    }
}

package org.trackzero.host.trs80;

import java.util.function.LongSupplier;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.ByteBus;
import org.trackzero.api.bus.Ram;

/** Decodes each address and port to the ROM, the devices, or RAM from the screen upwards. */
final class MemoryMap extends ByteBus {
    final Ram ram = new Ram(0x10000);

    private final byte[] rom;
    private final Devices devices;
    private final LongSupplier now;

    MemoryMap(byte[] rom, Devices devices, LongSupplier now) {
        this.rom = rom;
        this.devices = devices;
        this.now = now;
    }

    boolean isMemory(int address) {
        return address < rom.length || (address >= Screen.START && address < PORTS);
    }

    @Override
    protected int readByte(int address) {
        if (isMemory(address)) {
            return address < rom.length ? rom[address] & 0xFF : ram.read(address);
        }
        return address >= PORTS ? devices.input(address, now.getAsLong()) : devices.read(address, now.getAsLong());
    }

    @Override
    protected int writeByte(int address, int value) {
        if (address >= PORTS) {
            return devices.output(address, value, now.getAsLong());
        }
        if (address < Screen.START) {
            return devices.write(address, value, now.getAsLong());
        }
        ram.write(address, value);
        return Access.DONE;
    }
}

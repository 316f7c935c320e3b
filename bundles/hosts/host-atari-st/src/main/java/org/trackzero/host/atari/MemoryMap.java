package org.trackzero.host.atari;

import java.nio.ByteBuffer;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.bus.Width;

/** Decodes each address to RAM, the ROM, the empty cartridge port or the devices. Times are in cycles. */
final class MemoryMap {
    static final int IO_SPACE = 0xFF8000;
    static final int ADDRESS_PINS = 0xFFFFFF;

    private static final AddressRange CARTRIDGE = new AddressRange(0xFA0000, 0xFBFFFF);

    private final StRam ram;
    private final Devices devices;
    private final char[] rom;
    private final int romStart;

    /** The ROM's first eight bytes also appear at address 0, for the reset vectors. */
    private final int ramStart;

    MemoryMap(StRam ram, byte[] rom, Devices devices) {
        this.ram = ram;
        this.rom = new char[rom.length / 2];
        ByteBuffer.wrap(rom).asCharBuffer().get(this.rom);
        this.devices = devices;
        romStart = rom.length < 256 * 1024 ? 0xFC0000 : 0xE00000;
        ramStart = Math.min(8, rom.length);
    }

    int read(int fullAddress, Width width, long now) {
        int address = fullAddress & ADDRESS_PINS;
        if (width == Width.WORD && address % 2 != 0) {
            return Access.BUS_ERROR;
        }
        if (address >= IO_SPACE) {
            return devices.read(address, width, now);
        }
        return width == Width.WORD ? memoryWord(address) : memoryByte(address);
    }

    /** Reads any address except a device's. Unpopulated RAM space causes no bus error. */
    int memoryWord(int address) {
        int word = (address < ramStart ? address : address - romStart) >> 1;
        if (word >= 0 && word < rom.length) {
            return rom[word];
        }
        if (address < StRam.SPACE) {
            return ram.readWord(address);
        }
        return CARTRIDGE.contains(address) ? 0xFFFF : Access.BUS_ERROR;
    }

    int memoryByte(int address) {
        int word = memoryWord(address & ~1);
        return word < 0 ? word : (word >> (address % 2 == 0 ? 8 : 0)) & 0xFF;
    }

    int write(int fullAddress, Width width, int value, long now) {
        int address = fullAddress & ADDRESS_PINS;
        if (width == Width.WORD && address % 2 != 0) {
            return Access.BUS_ERROR;
        }
        if (address >= IO_SPACE) {
            return devices.write(address, width, value, now);
        }
        if (address < ramStart || address >= StRam.SPACE) {
            return Access.BUS_ERROR;
        }
        if (width == Width.WORD) {
            ram.writeWord(address, value);
        } else {
            ram.write(address, value);
        }
        return Access.DONE;
    }
}

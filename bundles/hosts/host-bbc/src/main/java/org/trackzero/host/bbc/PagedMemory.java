package org.trackzero.host.bbc;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.trackzero.api.bus.Memory;
import org.trackzero.api.host.Firmware;

/** RAM, the sixteen sideways slots and the operating system, with the Master's extra banks. */
final class PagedMemory implements Memory {
    static final int MAIN_RAM = 0x8000;

    private static final int BANK = 0x4000;
    private static final int SLOTS = 16;
    private static final int MASTER_RAM_SLOTS = 0x00F0;

    // Offsets in the single array. The Master's second 32 KB has private RAM where the screen does not reach.
    private static final int SHADOW = 0x8000;
    private static final int SIDEWAYS = 0x10000;
    private static final int OS = SIDEWAYS + SLOTS * BANK;
    private static final int DISCARD_AREA = OS + BANK;

    private static final int SCREEN_START = 0x3000;
    private static final int SHOW_SHADOW = 0x01;
    private static final int DRIVERS_USE_SHADOW = 0x02;
    private static final int ALL_USE_SHADOW = 0x04;
    private static final int FILING_RAM = 0x08;
    private static final int ROM_UNDER_DEVICES = 0x40;
    private static final int PRIVATE_RAM = 0x80;

    private final boolean master;
    private final byte[] bytes = new byte[DISCARD_AREA + 0x1000];
    private final boolean[] writable = new boolean[SLOTS];

    /** The slots as they are at power-on. */
    private final byte[] roms;

    // The offset to add to an address, for each 4 KB page.
    private final int[] readOffsets = new int[16];
    private final int[] writeOffsets = new int[16];

    private int romSelect;
    private int accessControl;
    private boolean inScreenDrivers;

    PagedMemory(boolean master, Firmware firmware) {
        this.master = master;
        Arrays.fill(bytes, SIDEWAYS, OS, (byte) 0xFF);
        byte[] os = master ? firmware.read("rom.os", 8 * BANK, BANK) : firmware.read("rom.os", BANK);
        System.arraycopy(os, 0, bytes, OS, BANK);
        // The Master's one chip also holds the highest slots.
        System.arraycopy(os, BANK, bytes, OS - (os.length - BANK), os.length - BANK);
        List<String> named = firmware.keys();
        for (int slot = 0; slot < SLOTS; slot++) {
            writable[slot] = master && ((MASTER_RAM_SLOTS >> slot) & 1) != 0;
            if (named.contains("rom." + slot)) {
                loadRom(slot, firmware.read("rom." + slot, BANK, BANK / 2));
            }
        }
        roms = Arrays.copyOfRange(bytes, SIDEWAYS, OS);
        updateMapping();
    }

    /** Puts RAM in some of a Model B's slots, a bit for each. It initially holds the slot's ROM, if that has one. */
    void fitRam(int slots) {
        for (int slot = 0; slot < SLOTS && !master; slot++) {
            writable[slot] = ((slots >> slot) & 1) != 0;
            if (!writable[slot]) {
                System.arraycopy(roms, slot * BANK, bytes, SIDEWAYS + slot * BANK, BANK);
            }
        }
        updateMapping();
    }

    /** Whether a read reaches the I/O pages. MOS 3.50 keeps its start-up code in the ROM beneath them. */
    boolean readsDevice(int address) {
        return IoPages.contains(address) && !hasAccessBit(ROM_UNDER_DEVICES);
    }

    private void loadRom(int slot, byte[] rom) {
        for (int at = 0; at < BANK; at += rom.length) {
            System.arraycopy(rom, 0, bytes, SIDEWAYS + slot * BANK + at, rom.length);
        }
        writable[slot] = false;
    }

    boolean isMaster() {
        return master;
    }

    int fetch(int address) {
        return bytes[address + readOffsets[address >> 12]] & 0xFF;
    }

    void store(int address, int value) {
        bytes[address + writeOffsets[address >> 12]] = (byte) value;
    }

    int romSelect() {
        return romSelect;
    }

    void setRomSelect(int value) {
        romSelect = value;
        updateMapping();
    }

    int accessControl() {
        return accessControl;
    }

    void setAccessControl(int value) {
        accessControl = value;
        updateMapping();
    }

    /** A Master can map the shadow screen only for code at $C000-$DFFF. */
    void executing(int pc) {
        if ((accessControl & DRIVERS_USE_SHADOW) != 0 && inScreenDrivers != (pc >> 13 == 6)) {
            inScreenDrivers = !inScreenDrivers;
            updateMapping();
        }
    }

    private void updateMapping() {
        boolean shadow = hasAccessBit(ALL_USE_SHADOW)
                || (hasAccessBit(DRIVERS_USE_SHADOW) && inScreenDrivers && !hasAccessBit(FILING_RAM));
        int slot = romSelect & 0x0F;
        mapRange(0x0000, SCREEN_START, 0, true);
        mapRange(SCREEN_START, MAIN_RAM, shadow ? SHADOW + SCREEN_START : SCREEN_START, true);
        mapRange(0x8000, 0xC000, SIDEWAYS + slot * BANK, writable[slot]);
        mapRange(0xC000, 0x10000, OS, false);
        if (master && (romSelect & PRIVATE_RAM) != 0) {
            mapRange(0x8000, 0x9000, SHADOW, true);
        }
        if (hasAccessBit(FILING_RAM)) {
            mapRange(0xC000, 0xE000, SHADOW + 0x1000, true);
        }
    }

    private boolean hasAccessBit(int bit) {
        return (accessControl & bit) != 0;
    }

    private void mapRange(int from, int to, int target, boolean isRam) {
        for (int page = from >> 12; page < to >> 12; page++) {
            readOffsets[page] = target - from;
            writeOffsets[page] = isRam ? target - from : DISCARD_AREA - (page << 12);
        }
    }

    /** A byte of the RAM bank that is displayed. */
    int video(int address) {
        return bytes[address + (hasAccessBit(SHOW_SHADOW) && address >= SCREEN_START ? SHADOW : 0)] & 0xFF;
    }

    /**
     * The operating system's 96 characters of eight rows, found by the bitmaps of the first two; blank if it has none.
     */
    byte[] font() {
        byte[] start = {0, 0, 0, 0, 0, 0, 0, 0, 0x18, 0x18, 0x18, 0x18, 0x18, 0, 0x18, 0};
        for (int at = OS; at >= SIDEWAYS; at -= 0x100) {
            if (Arrays.equals(bytes, at, at + start.length, start, 0, start.length)) {
                return Arrays.copyOfRange(bytes, at, at + 96 * 8);
            }
        }
        return new byte[96 * 8];
    }

    @Override
    public int size() {
        return MAIN_RAM;
    }

    @Override
    public int read(int address) {
        return address >= 0 && address < MAIN_RAM ? bytes[address] & 0xFF : 0;
    }

    @Override
    public void write(int address, int value) {
        if (address >= 0 && address < MAIN_RAM) {
            bytes[address] = (byte) value;
        }
    }

    void save(DataOutput out) throws IOException {
        out.writeByte(romSelect);
        out.writeByte(accessControl);
        out.writeBoolean(inScreenDrivers);
        out.write(bytes, 0, master ? SIDEWAYS : MAIN_RAM);
        for (int slot = 0; slot < SLOTS; slot++) {
            out.write(bytes, SIDEWAYS + slot * BANK, writable[slot] ? BANK : 0);
        }
    }

    void load(DataInput in) throws IOException {
        romSelect = in.readUnsignedByte();
        accessControl = in.readUnsignedByte();
        inScreenDrivers = in.readBoolean();
        in.readFully(bytes, 0, master ? SIDEWAYS : MAIN_RAM);
        for (int slot = 0; slot < SLOTS; slot++) {
            in.readFully(bytes, SIDEWAYS + slot * BANK, writable[slot] ? BANK : 0);
        }
        updateMapping();
    }
}

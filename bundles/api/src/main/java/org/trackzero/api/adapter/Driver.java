package org.trackzero.api.adapter;

import org.trackzero.api.bus.Width;
import org.trackzero.api.cable.Ribbon;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.part.BadInputException;
import org.trackzero.api.part.Part;

/**
 * Guest code for one board. No call takes emulated time. A driver that has state saves it as a part does. It is
 * confined to the emulation thread. Call {@link #select} before the first command.
 */
public interface Driver extends Part {
    /** Whether a guest can choose this density on the board. */
    default boolean supports(Encoding encoding) {
        return true;
    }

    /**
     * Sets the board's latch, and releases the chip's reset.
     *
     * @param slot one that the board has, or {@link Ribbon#NONE}
     * @param encoding one that the board {@link #supports}
     * @throws BadInputException if the board cannot make this selection
     */
    void select(int slot, int side, Encoding encoding);

    /** Reads the chip's register at an offset. */
    int read(int register);

    void write(int register, int value);

    /**
     * Prepares to receive bytes from the chip. Call it before writing the command; the transfer is valid for any number
     * of commands.
     *
     * @param dataRegister the offset of the chip's data register
     */
    default Transfer receive(int dataRegister) {
        return new PolledTransfer(this, dataRegister, new byte[0]);
    }

    /**
     * Prepares to send bytes to the chip. Call it before writing the command.
     *
     * @param bytes at least one; after the end of the array, the last byte repeats
     */
    default Transfer send(int dataRegister, byte[] bytes) {
        return new PolledTransfer(this, dataRegister, bytes.clone());
    }

    /** Reports a write by other guest code, so that the driver can track the values of write-only registers. */
    default void noticed(int address, Width width, int value) {}
}

package org.trackzero.api.adapter;

import org.trackzero.api.wire.RunTaker;

/**
 * A guest's side of moving bytes to or from the chip. It is confined to the emulation thread. Get it from a
 * {@link Driver} before the command is written.
 */
public interface Transfer extends RunTaker {
    /** Serves one data request. Call it whenever the chip's DRQ is asserted. With DMA it has no effect. */
    void serve();

    /** The bytes that have reached the guest so far. Under DMA the last few may still be in a FIFO. */
    byte[] received();
}

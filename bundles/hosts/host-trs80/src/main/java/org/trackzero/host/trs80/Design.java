package org.trackzero.host.trs80;

import org.trackzero.api.host.Firmware;

/** The two computers. */
enum Design {
    MODEL_1(1_774_080),
    MODEL_3(2_027_520);

    final long hertz;

    Design(long hertz) {
        this.hertz = hertz;
    }

    /** A Model I accepts Level II or Level I BASIC. */
    byte[] readRom(Firmware firmware) {
        return this == MODEL_1 ? firmware.read("rom.os", 12 << 10, 4 << 10) : firmware.read("rom.os", 14 << 10);
    }
}

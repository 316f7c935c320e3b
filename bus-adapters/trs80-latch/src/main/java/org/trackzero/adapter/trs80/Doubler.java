package org.trackzero.adapter.trs80;

import org.trackzero.api.disk.Encoding;

/**
 * The two types of doubler, which differ in how a guest changes chips. The codes are those of xtrs, which compares the
 * whole byte for both.
 */
enum Doubler {
    /** Two encodings of Write Track that no program needs. They reach neither chip. */
    PERCOM(0, 0xFF, 0xFE, 0xFF, false),
    /** The top bits of a sector number, which also reaches the chip that they select. */
    TANDY(2, 0xE0, 0xA0, 0x80, true);

    final int register;
    final boolean reachesChip;
    private final int decodedBits;
    private final int fmCode;
    private final int mfmCode;

    Doubler(int register, int decodedBits, int fmCode, int mfmCode, boolean reachesChip) {
        this.register = register;
        this.decodedBits = decodedBits;
        this.fmCode = fmCode;
        this.mfmCode = mfmCode;
        this.reachesChip = reachesChip;
    }

    /** The value to write to {@link #register} for the chip of a density. */
    int code(Encoding density) {
        return density == Encoding.FM ? fmCode : mfmCode;
    }

    /** Whether a write selects the chip of a density. */
    boolean selectsDensity(Encoding density, int written, int value) {
        return written == register && (value & decodedBits) == code(density);
    }

    boolean selectsChip(int written, int value) {
        return selectsDensity(Encoding.FM, written, value) || selectsDensity(Encoding.MFM, written, value);
    }
}

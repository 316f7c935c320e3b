package org.trackzero.fdc.wd177x.program;

import org.trackzero.fdc.wd177x.datapath.MarkDetector;
import org.trackzero.fdc.wd177x.datapath.Registers;
import org.trackzero.fdc.wd177x.model.Commands;
import org.trackzero.fdc.wd177x.variants.Feature;
import org.trackzero.fdc.wd177x.variants.Variant;

/** The logic common to Read Sector and Write Sector: the length of a sector, and the step to the next one. */
final class SectorLoop {
    // From the end of the data field.
    private static final int NEXT_SEARCH_WORDS = 72;
    private static final int SINGLE_SECTOR_END_WORDS = 5;

    private static final int INTERRUPTED_END_WORDS = 2;

    private final Flow flow;
    private final Variant variant;
    private final Registers registers;
    private final MarkDetector detector;
    private final Search search;
    private final int afterSectorWords;

    SectorLoop(Flow flow, Variant variant, Registers registers, MarkDetector detector, Search search) {
        this.flow = flow;
        this.variant = variant;
        this.registers = registers;
        this.detector = detector;
        this.search = search;
        afterSectorWords = variant.generation().words().afterSector();
    }

    /** The size in bytes of the sector whose ID has just passed. */
    int getSectorSize() {
        int code = detector.idByte(MarkDetector.ID_LENGTH);
        if (!Commands.usesIbmLengths(registers.command)) {
            if (variant.has(Feature.NON_IBM_LENGTHS)) {
                return code == 0 ? 4096 : 16 * code;
            }
            if (variant.has(Feature.SIDE_OUTPUT)) {
                code++;
            }
        }
        return 128 << (code & 0b11);
    }

    void endSector() {
        flow.waitWords(afterSectorWords, Step.LEAVING_SECTOR);
    }

    void wake() {
        if (flow.step == Step.COUNTING_SECTOR) {
            registers.sector = (registers.sector + 1) & 0xFF;
            search.begin();
        } else if (Commands.isForceInterrupt(registers.command)) {
            flow.endCommand(INTERRUPTED_END_WORDS);
        } else if (Commands.transfersMultipleSectors(registers.command)) {
            flow.waitWords(NEXT_SEARCH_WORDS - afterSectorWords, Step.COUNTING_SECTOR);
        } else {
            flow.endCommand(SINGLE_SECTOR_END_WORDS - afterSectorWords);
        }
    }
}

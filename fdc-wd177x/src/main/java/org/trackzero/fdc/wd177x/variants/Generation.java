package org.trackzero.fdc.wd177x.variants;

import static org.trackzero.fdc.wd177x.variants.Feature.ADDRESS_GIVES_SECTOR;
import static org.trackzero.fdc.wd177x.variants.Feature.DOUBLE_DENSITY;
import static org.trackzero.fdc.wd177x.variants.Feature.EXTRA_BYTE_AT_SYNC;
import static org.trackzero.fdc.wd177x.variants.Feature.FOUR_DATA_MARKS;
import static org.trackzero.fdc.wd177x.variants.Feature.GUARDED_FORMAT;
import static org.trackzero.fdc.wd177x.variants.Feature.HEAD_LOAD;
import static org.trackzero.fdc.wd177x.variants.Feature.HLT_NEEDS_E_FLAG;
import static org.trackzero.fdc.wd177x.variants.Feature.LATE_REGISTERS;
import static org.trackzero.fdc.wd177x.variants.Feature.NEEDS_ZEROS;
import static org.trackzero.fdc.wd177x.variants.Feature.NON_IBM_LENGTHS;
import static org.trackzero.fdc.wd177x.variants.Feature.ONLY_WRITES_FEED;
import static org.trackzero.fdc.wd177x.variants.Feature.PRECOMPENSATION;
import static org.trackzero.fdc.wd177x.variants.Feature.STATUS_ENDS_ANY_INTERRUPT;
import static org.trackzero.fdc.wd177x.variants.Feature.STRICT_DATA_MARK;
import static org.trackzero.fdc.wd177x.variants.Feature.STRICT_RESTORE;
import static org.trackzero.fdc.wd177x.variants.Feature.STRICT_VERIFY;
import static org.trackzero.fdc.wd177x.variants.Feature.TEST_PIN;
import static org.trackzero.fdc.wd177x.variants.Feature.THREE_PHASE_PINS;
import static org.trackzero.fdc.wd177x.variants.Feature.TWO_SIDE_BITS;
import static org.trackzero.fdc.wd177x.variants.Feature.UNSYNCED_READ_TRACK;
import static org.trackzero.fdc.wd177x.variants.Feature.WRITE_FAULT_PIN;

import java.util.Set;
import org.trackzero.fdc.wd177x.model.DataSheetModel;
import org.trackzero.fdc.wd177x.model.MicrocodeModel;
import org.trackzero.fdc.wd177x.model.ProgramModel;

/**
 * The parameters common to the chips of one design.
 *
 * @param sheetClock the clock in hertz for which the data sheet specifies its times
 * @param clocksPerCell the length of an MFM cell; an FM cell is twice as long
 * @param searchPulses the index pulse that ends a search
 * @param idlePulses the index pulse that stops the motor or unloads the head
 * @param resetMicros the shortest reset pulse that the data sheet allows
 */
public record Generation(
        long sheetClock,
        long usualClock,
        int clocksPerCell,
        int searchPulses,
        int idlePulses,
        int resetMicros,
        ProgramModel model,
        Words words,
        Set<Feature> features) {
    /**
     * The delays that differ between the two known programs, in words.
     *
     * @param toStepping from the choice of type to that of the Type I command
     * @param toHead from the choice of type to the test of E
     * @param toDispatch from the end of the settle time to the choice of transfer
     * @param afterId from an ID's CRC to the choice between verify, read and write
     * @param afterSector from a data CRC to the first word that polls for Force Interrupt
     * @param afterBadData from a wrong data CRC to the end of the command
     */
    public record Words(int toStepping, int toHead, int toDispatch, int afterId, int afterSector, int afterBadData) {
        /** {@link #afterId} in cells, of which a word takes two. */
        public int afterIdCells() {
            return 2 * afterId;
        }
    }

    public static final Generation WD177X = new Generation(
            8_000_000,
            8_000_000,
            16,
            6,
            10,
            50,
            new MicrocodeModel(),
            new Words(1, 3, 6, 9, 1, 2),
            Set.of(DOUBLE_DENSITY, PRECOMPENSATION));

    public static final Generation FD179X = new Generation(
            2_000_000,
            1_000_000,
            2,
            6,
            15,
            50,
            new MicrocodeModel(),
            new Words(2, 4, 14, 10, 3, 3),
            Set.of(
                    DOUBLE_DENSITY,
                    HEAD_LOAD,
                    LATE_REGISTERS,
                    NEEDS_ZEROS,
                    TWO_SIDE_BITS,
                    ONLY_WRITES_FEED,
                    EXTRA_BYTE_AT_SYNC));

    public static final Generation FD1771 = new Generation(
            2_000_000,
            1_000_000,
            2,
            2,
            3,
            10,
            new DataSheetModel(),
            new Words(0, 0, 0, 0, 0, 0),
            Set.of(
                    HEAD_LOAD,
                    WRITE_FAULT_PIN,
                    TEST_PIN,
                    THREE_PHASE_PINS,
                    FOUR_DATA_MARKS,
                    NON_IBM_LENGTHS,
                    HLT_NEEDS_E_FLAG,
                    STRICT_VERIFY,
                    STRICT_RESTORE,
                    STRICT_DATA_MARK,
                    ADDRESS_GIVES_SECTOR,
                    UNSYNCED_READ_TRACK,
                    GUARDED_FORMAT,
                    STATUS_ENDS_ANY_INTERRUPT));
}

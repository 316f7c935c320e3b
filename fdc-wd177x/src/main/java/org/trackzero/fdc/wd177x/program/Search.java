package org.trackzero.fdc.wd177x.program;

import org.trackzero.codec.CellCode;
import org.trackzero.fdc.wd177x.datapath.CommandReporter;
import org.trackzero.fdc.wd177x.datapath.DrivePort;
import org.trackzero.fdc.wd177x.datapath.MarkDetector;
import org.trackzero.fdc.wd177x.datapath.Registers;
import org.trackzero.fdc.wd177x.datapath.StatusBits;
import org.trackzero.fdc.wd177x.datapath.Timing;
import org.trackzero.fdc.wd177x.model.Commands;
import org.trackzero.fdc.wd177x.variants.Feature;
import org.trackzero.fdc.wd177x.variants.Variant;

/** The search for an ID, which verify, Read Address, Read Sector and Write Sector share. */
final class Search {
    private static final int BYTE_CELLS = CellCode.CELLS_PER_BYTE;
    private static final int NOT_FOUND_END_WORDS = 4;
    private static final int VERIFIED_END_WORDS = 1;
    private static final int GOOD_ADDRESS_END_WORDS = 4;
    private static final int BAD_ADDRESS_END_WORDS = 3;

    private final Flow flow;
    private final Variant variant;
    private final Registers registers;
    private final MarkDetector detector;
    private final DrivePort port;
    private final CommandReporter reporter;
    private final Timing timing;

    Search(
            Flow flow,
            Variant variant,
            Registers registers,
            MarkDetector detector,
            DrivePort port,
            CommandReporter reporter,
            Timing timing) {
        this.flow = flow;
        this.variant = variant;
        this.registers = registers;
        this.detector = detector;
        this.port = port;
        this.reporter = reporter;
        this.timing = timing;
    }

    void begin() {
        port.countIndexPulses(flow.getTime());
        flow.step = Step.FINDING_ID;
        detector.start();
    }

    /** Searches for the next ID, unless the search has timed out. */
    void retry() {
        if (hasTimedOut()) {
            flow.failCommand(StatusBits.NOT_FOUND, NOT_FOUND_END_WORDS);
        } else {
            flow.step = Step.FINDING_ID;
            detector.findId();
        }
    }

    private boolean hasTimedOut() {
        return port.indexPulses() >= variant.generation().searchPulses();
    }

    void onIndexPulse() {
        if (flow.step == Step.FINDING_ID && hasTimedOut() && !detector.isInAttempt()) {
            retry();
        }
    }

    /** Returns true once the ID of the requested sector has passed. */
    boolean wake() {
        switch (flow.step) {
            case FINDING_ID -> findMark();
            case READING_ADDRESS -> readAddressByte();
            case COMPARING_TRACK -> compareTrack();
            case COMPARING_SECTOR -> compareSector();
            case CHECKING_ID -> checkCrc();
            case LEAVING_ID -> {
                if (!isVerify()) {
                    return true;
                }
                flow.endCommand(VERIFIED_END_WORDS);
            }
            default -> throw new IllegalStateException(flow.step.name());
        }
        return false;
    }

    private void findMark() {
        switch (detector.wake()) {
            case ID_MARK ->
                flow.waitCells(
                        BYTE_CELLS,
                        Commands.readsAddress(registers.command) ? Step.READING_ADDRESS : Step.COMPARING_TRACK);
            case DATA_MARK, NO_MARK -> retry();
            case NOTHING_YET -> {}
        }
    }

    /** The index of the ID byte that Read Address copies to the sector register. */
    int getCopiedIdIndex() {
        return variant.has(Feature.ADDRESS_GIVES_SECTOR) ? MarkDetector.ID_SECTOR : MarkDetector.ID_TRACK;
    }

    private void readAddressByte() {
        int index = detector.takeIdBytes(1) - 1;
        registers.deliver(detector.idByte(index));
        if (index == getCopiedIdIndex()) {
            registers.sector = detector.idByte(index);
        }
        if (index < MarkDetector.ID_BYTES - 1) {
            flow.waitCells(BYTE_CELLS, Step.READING_ADDRESS);
            return;
        }
        if (detector.crcIsGood()) {
            registers.clearStatus(StatusBits.CRC_ERROR);
            flow.endCommand(GOOD_ADDRESS_END_WORDS);
        } else {
            flow.failCommand(StatusBits.CRC_ERROR, BAD_ADDRESS_END_WORDS);
        }
        flow.extendWait(timing.bits(variant.model().getReadAddressHoldBits()));
    }

    private boolean isVerify() {
        return Commands.isTypeOne(registers.command);
    }

    private boolean isStrictVerify() {
        return variant.has(Feature.STRICT_VERIFY) && isVerify();
    }

    private void compareTrack() {
        detector.takeIdBytes(1);
        int track = detector.idByte(MarkDetector.ID_TRACK);
        reporter.sawTrack(track);
        if (track == registers.track || isStrictVerify()) {
            flow.waitCells(2 * BYTE_CELLS, Step.COMPARING_SECTOR);
        } else {
            retry();
        }
    }

    /** Consumes the ID's side and sector bytes. */
    private void compareSector() {
        detector.takeIdBytes(2);
        int sector = detector.idByte(MarkDetector.ID_SECTOR);
        reporter.sawSector(sector);
        if (isVerify() || (sector == registers.sector && isSideMatch())) {
            flow.waitCells(3 * BYTE_CELLS, Step.CHECKING_ID);
        } else {
            retry();
        }
    }

    private boolean isSideMatch() {
        int command = registers.command;
        boolean drivesSide = variant.has(Feature.SIDE_OUTPUT);
        if (!drivesSide && !(variant.has(Feature.SIDE_COMPARE) && Commands.comparesSide(command))) {
            return true;
        }
        boolean expectedUpper = drivesSide ? Commands.selectsUpperSide(command) : Commands.expectsUpperSide(command);
        int side = detector.idByte(MarkDetector.ID_SIDE);
        boolean upper = (side & (variant.has(Feature.TWO_SIDE_BITS) ? 0b11 : 0b01)) != 0;
        if (upper != expectedUpper) {
            reporter.wrongSide(side, expectedUpper ? 1 : 0);
        }
        return upper == expectedUpper;
    }

    /** Consumes the ID's length code and CRC. */
    private void checkCrc() {
        detector.takeIdBytes(3);
        boolean wrongTrack = isStrictVerify() && detector.idByte(MarkDetector.ID_TRACK) != registers.track;
        if (!detector.crcIsGood()) {
            registers.setStatus(wrongTrack ? 0 : StatusBits.CRC_ERROR);
            reporter.badId(detector.idByte(MarkDetector.ID_SECTOR));
            retry();
            return;
        }
        registers.clearStatus(StatusBits.CRC_ERROR);
        if (wrongTrack) {
            flow.failCommand(StatusBits.SEEK_ERROR, 0);
        } else {
            flow.waitCells(variant.generation().words().afterIdCells(), Step.LEAVING_ID);
        }
    }
}

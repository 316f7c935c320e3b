package org.trackzero.fdc.wd177x.program;

import org.trackzero.codec.Marks;
import org.trackzero.fdc.wd177x.datapath.CommandReporter;
import org.trackzero.fdc.wd177x.datapath.DataField;
import org.trackzero.fdc.wd177x.datapath.MarkDetector;
import org.trackzero.fdc.wd177x.datapath.Registers;
import org.trackzero.fdc.wd177x.datapath.StatusBits;
import org.trackzero.fdc.wd177x.variants.Feature;
import org.trackzero.fdc.wd177x.variants.Variant;

/** Read Sector, from the ID on. {@link DataField} delivers the data bytes. */
final class SectorReader {
    /** A chip with two record types treats the marks 0xF8 and 0xF9 as deleted. */
    private static final int LAST_DELETED_MARK = 0xF9;

    private final Flow flow;
    private final Variant variant;
    private final Registers registers;
    private final MarkDetector detector;
    private final DataField dataField;
    private final CommandReporter reporter;
    private final SectorLoop loop;

    SectorReader(
            Flow flow,
            Variant variant,
            Registers registers,
            MarkDetector detector,
            DataField dataField,
            CommandReporter reporter,
            SectorLoop loop) {
        this.flow = flow;
        this.variant = variant;
        this.registers = registers;
        this.detector = detector;
        this.dataField = dataField;
        this.reporter = reporter;
        this.loop = loop;
    }

    void begin() {
        flow.step = Step.FINDING_DATA_MARK;
        detector.findDataMark(variant.generation().words().afterIdCells());
    }

    /** Returns true if the ID had no data mark, and the search is to continue. */
    boolean wake() {
        if (flow.step == Step.READING_DATA) {
            checkCrc();
            return false;
        }
        MarkDetector.Found found = detector.wake();
        if (found == MarkDetector.Found.DATA_MARK) {
            setRecordType(detector.getMark());
            flow.step = Step.READING_DATA;
            dataField.begin(loop.getSectorSize());
        } else if (found != MarkDetector.Found.NOTHING_YET) {
            reporter.missedDataMark();
            if (!variant.has(Feature.STRICT_DATA_MARK)) {
                return true;
            }
            flow.failCommand(StatusBits.NOT_FOUND, 0);
        }
        return false;
    }

    /** The data sheets set the bit at the end of the read. It is set at the mark, and stays for later sectors. */
    private void setRecordType(int mark) {
        if (variant.has(Feature.FOUR_DATA_MARKS)) {
            registers.clearStatus(StatusBits.RECORD_TYPE);
            registers.setStatus((Marks.DATA - mark) << StatusBits.RECORD_TYPE_SHIFT);
        } else if (mark <= LAST_DELETED_MARK) {
            registers.setStatus(StatusBits.DELETED);
        }
    }

    private void checkCrc() {
        detector.takeBytes(2);
        if (detector.crcIsGood()) {
            loop.endSector();
        } else {
            flow.failCommand(StatusBits.CRC_ERROR, variant.generation().words().afterBadData());
        }
    }
}

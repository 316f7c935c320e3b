package org.trackzero.fdc.wd177x.program;

import org.trackzero.codec.Marks;
import org.trackzero.codec.channel.CellWriter;
import org.trackzero.fdc.wd177x.datapath.Causes;
import org.trackzero.fdc.wd177x.datapath.DrivePort;
import org.trackzero.fdc.wd177x.datapath.Registers;
import org.trackzero.fdc.wd177x.datapath.Timing;
import org.trackzero.fdc.wd177x.datapath.WriteChannel;
import org.trackzero.fdc.wd177x.model.FormatBytes;
import org.trackzero.fdc.wd177x.variants.Feature;
import org.trackzero.fdc.wd177x.variants.Variant;

/** Write Track, which runs from index to index. */
final class TrackWriter {
    /** The first request comes at the first byte boundary after this many words. */
    private static final int BEFORE_REQUEST_WORDS = 2;
    /** From the first request to the deadline for its byte. */
    private static final int FIRST_BYTE_DEADLINE_BITS = 3 * Byte.SIZE + 1;

    private static final int LOST_DATA_END_WORDS = 2;
    private static final int INDEX_END_WORDS = 2;

    private final Flow flow;
    private final Variant variant;
    private final Registers registers;
    private final WriteChannel output;
    private final DrivePort port;
    private final Timing timing;
    private final Causes causes;

    /** The byte that the host supplied before the current one. */
    int previousByte;

    TrackWriter(
            Flow flow,
            Variant variant,
            Registers registers,
            WriteChannel output,
            DrivePort port,
            Timing timing,
            Causes causes) {
        this.flow = flow;
        this.variant = variant;
        this.registers = registers;
        this.output = output;
        this.port = port;
        this.timing = timing;
        this.causes = causes;
    }

    void begin() {
        previousByte = 0;
        flow.waitUntil(timing.byteEndFrom(flow.getTime() + timing.words(BEFORE_REQUEST_WORDS)), Step.ABOUT_TO_ASK);
    }

    void wake() {
        switch (flow.step) {
            case ABOUT_TO_ASK -> requestFirstByte();
            case AWAITING_TRACK_BYTE -> checkFirstByte();
            default -> writeByte();
        }
    }

    void onIndexPulse() {
        switch (flow.step) {
            case ABOUT_TO_ASK, AWAITING_TRACK_BYTE -> {}
            case AWAITING_INDEX_TO_WRITE -> openGate();
            default -> {
                causes.indexEndedFormat();
                flow.endCommand(INDEX_END_WORDS);
            }
        }
    }

    private void requestFirstByte() {
        registers.requestWriteData();
        if (variant.has(Feature.GUARDED_FORMAT)) {
            flow.waitForIndexPulses(Step.AWAITING_INDEX_TO_WRITE);
        } else {
            flow.waitBits(FIRST_BYTE_DEADLINE_BITS, Step.AWAITING_TRACK_BYTE);
        }
    }

    private void checkFirstByte() {
        if (registers.writeDataPending) {
            registers.setLostData();
            flow.endCommand(LOST_DATA_END_WORDS);
        } else {
            flow.waitForIndexPulses(Step.AWAITING_INDEX_TO_WRITE);
        }
    }

    private void openGate() {
        if (registers.writeDataPending) {
            registers.setLostData();
            flow.endCommand(0);
            return;
        }
        flow.step = Step.WRITING_TRACK;
        output.openGate(registers.command);
        if (!flow.failOnWriteFault()) {
            writeByte();
        }
    }

    private void writeByte() {
        if (flow.getTime() >= port.nextIndex()) {
            // The index pulse at this same time ends the command, so no further byte is taken.
            return;
        }
        CellWriter writer = output.beginByte();
        if (flow.step == Step.WRITING_TRACK_CRC) {
            writer.crcByte();
            flow.step = Step.WRITING_AFTER_CRC;
        } else {
            int value = registers.takeWriteData();
            registers.requestWriteData();
            boolean afterCrc = flow.step == Step.WRITING_AFTER_CRC;
            flow.step = Step.WRITING_TRACK;
            causes.formatted(
                    value, isMark(value) && !afterCrc && (!output.isMfm() || previousByte == FormatBytes.SYNC_A1));
            previousByte = value;
            if (variant.model().isWrittenLiterally(value, afterCrc)) {
                writer.plain(value);
            } else {
                translateByte(value, writer);
            }
        }
        output.waitUntilWritten();
    }

    private static boolean isMark(int value) {
        return value == Marks.ID || (value >= Marks.DELETED && value <= Marks.DATA);
    }

    private void translateByte(int value, CellWriter writer) {
        if (value == FormatBytes.CRC) {
            writer.crcByte();
            flow.step = Step.WRITING_TRACK_CRC;
        } else if (value == FormatBytes.SYNC_A1) {
            writer.syncA1();
        } else if (value == FormatBytes.SYNC_C2) {
            writer.syncC2();
        } else if (value == Marks.INDEX && !output.isMfm()) {
            writer.fmIndexMark();
        } else if (isMark(value)) {
            writer.mark(value);
        } else {
            writer.plain(value);
        }
    }
}

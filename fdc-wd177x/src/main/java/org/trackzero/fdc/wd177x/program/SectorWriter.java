package org.trackzero.fdc.wd177x.program;

import org.trackzero.api.controller.RequestPlan;
import org.trackzero.codec.Marks;
import org.trackzero.fdc.wd177x.datapath.Registers;
import org.trackzero.fdc.wd177x.datapath.WriteChannel;
import org.trackzero.fdc.wd177x.model.Commands;
import org.trackzero.fdc.wd177x.variants.Feature;
import org.trackzero.fdc.wd177x.variants.Variant;

/** Write Sector, from the ID on. */
final class SectorWriter {
    // From the ID's CRC.
    private static final int FIRST_REQUEST_BITS = 2 * Byte.SIZE;
    static final int FM_GATE_BITS = 11 * Byte.SIZE;
    private static final int MFM_GATE_BITS = 22 * Byte.SIZE;

    private static final int LOST_DATA_END_WORDS = 2;
    private static final int FM_ZERO_BYTES = 6;
    private static final int MFM_ZERO_BYTES = 12;
    private static final int FM_MARK_BYTES = 1;
    /** Three syncs and the mark. */
    private static final int MFM_MARK_BYTES = 4;
    /** The CRC and one 0xFF. */
    private static final int TRAILER_BYTES = 3;

    private final Flow flow;
    private final Variant variant;
    private final Registers registers;
    private final WriteChannel output;
    private final SectorLoop loop;

    /** The bytes that remain in the zeros, the mark, the data or the trailer. */
    int remainingBytes;

    SectorWriter(Flow flow, Variant variant, Registers registers, WriteChannel output, SectorLoop loop) {
        this.flow = flow;
        this.variant = variant;
        this.registers = registers;
        this.output = output;
        this.loop = loop;
    }

    void begin() {
        flow.waitBits(FIRST_REQUEST_BITS - variant.generation().words().afterId(), Step.PASSING_GAP);
    }

    void wake() {
        switch (flow.step) {
            case PASSING_GAP -> requestFirstByte();
            case AWAITING_FIRST_BYTE -> checkFirstByte();
            case AWAITING_GATE -> openGate();
            case WRITING_ZEROS -> writeZero();
            case WRITING_MARK -> writeMarkByte();
            case BEGINNING_DATA, WRITING_DATA -> writeDataByte();
            case WRITING_CRC -> writeTrailerByte();
            case CLOSING_GATE -> {
                output.closeGate();
                loop.endSector();
            }
            default -> throw new IllegalStateException(flow.step.name());
        }
    }

    private void requestFirstByte() {
        registers.requestWriteData();
        flow.waitBits(variant.model().getFirstByteDeadlineBits() - FIRST_REQUEST_BITS, Step.AWAITING_FIRST_BYTE);
    }

    private void checkFirstByte() {
        if (registers.writeDataPending) {
            registers.setLostData();
            flow.endCommand(LOST_DATA_END_WORDS);
        } else {
            int gateBits = output.isMfm() ? MFM_GATE_BITS : FM_GATE_BITS;
            flow.waitBits(gateBits - variant.model().getFirstByteDeadlineBits(), Step.AWAITING_GATE);
        }
    }

    private void openGate() {
        output.openGate(registers.command);
        if (!flow.failOnWriteFault()) {
            beginField(Step.WRITING_ZEROS, output.isMfm() ? MFM_ZERO_BYTES : FM_ZERO_BYTES);
            writeZero();
        }
    }

    private void beginField(Step next, int byteCount) {
        flow.step = next;
        remainingBytes = byteCount;
    }

    private void writeZero() {
        output.beginByte().plain(0);
        if (--remainingBytes == 0) {
            beginField(Step.WRITING_MARK, output.isMfm() ? MFM_MARK_BYTES : FM_MARK_BYTES);
        }
        output.waitUntilWritten();
    }

    private void writeMarkByte() {
        if (--remainingBytes > 0) {
            output.beginByte().syncA1();
        } else {
            output.beginByte().mark(getDataMark());
            beginField(Step.BEGINNING_DATA, loop.getSectorSize());
        }
        output.waitUntilWritten();
    }

    private int getDataMark() {
        if (variant.has(Feature.FOUR_DATA_MARKS)) {
            return Marks.DATA - Commands.getDataMarkCode(registers.command);
        }
        return Commands.writesDeletedMark(registers.command) ? Marks.DELETED : Marks.DATA;
    }

    /** The flow charts request one byte too many; a sector needs exactly as many requests as it has bytes. */
    void writeDataByte() {
        output.beginByte().plain(registers.takeWriteData());
        if (--remainingBytes <= 0) {
            beginField(Step.WRITING_CRC, TRAILER_BYTES);
        } else {
            if (flow.step == Step.BEGINNING_DATA) {
                flow.step = Step.WRITING_DATA;
            }
            registers.requestWriteData();
        }
        output.waitUntilWritten();
    }

    void planRequests(RequestPlan plan) {
        output.planRequests(plan, remainingBytes - 1);
    }

    /** The bytes are within a plan, so a request follows the last of them. */
    void writeServedBytes(byte[] bytes, int count) {
        if (count > 0) {
            output.beginByte().plain(bytes, count);
            registers.data = bytes[count - 1] & 0xFF;
            remainingBytes -= count;
            output.waitUntilWritten();
        }
    }

    private void writeTrailerByte() {
        if (--remainingBytes > 0) {
            output.beginByte().crcByte();
        } else {
            output.beginByte().plain(0xFF);
            flow.step = Step.CLOSING_GATE;
        }
        output.waitUntilWritten();
    }
}

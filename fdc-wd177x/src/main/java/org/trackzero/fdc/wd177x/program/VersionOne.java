package org.trackzero.fdc.wd177x.program;

import java.io.DataInput;
import java.io.IOException;
import org.trackzero.api.time.Time;
import org.trackzero.fdc.wd177x.datapath.DataPath;
import org.trackzero.fdc.wd177x.datapath.MarkDetector;
import org.trackzero.fdc.wd177x.model.Commands;

/**
 * Finds the step that matches a state of version 1, which had a routine for each type of command. A search that had
 * transferred no data is restarted, so it may end a revolution later.
 */
record VersionOne(Flow flow, Routines routines, DataPath path) {
    private record Position(String stage, String phase) {
        static Position read(DataInput in) throws IOException {
            return new Position(in.readUTF(), in.readUTF());
        }
    }

    void load(DataInput in) throws IOException {
        in.readBoolean(); // Whether it was the Restore that follows a reset.
        boolean busy = in.readBoolean();
        Position typeOne = Position.read(in);
        path.stepper.setDirection(in.readBoolean());
        Position typeTwo = Position.read(in);
        routines.loadVariables(in, 1);
        Position typeThree = Position.read(in);
        routines.trackReader.byteStartCell = in.readLong();
        routines.trackReader.lastSyncEndCell = in.readLong();
        int conditions = in.readUnsignedByte();
        routines.idle.wasReady = in.readBoolean();
        routines.idle.readyAt = in.readLong();
        routines.idle.retriggerHalfBit = -1;

        int command = path.registers.command;
        if (busy) {
            resumeCommand(Commands.isTypeOne(command) ? typeOne : Commands.isTypeTwo(command) ? typeTwo : typeThree);
        } else {
            flow.waitUntil(Time.NEVER, Step.IDLE);
            path.registers.command = conditions == 0 ? command : Commands.encodeForceInterrupt(conditions);
        }
    }

    private void resumeCommand(Position position) throws IOException {
        switch (position.stage().equals("WORKING") ? position.phase() : position.stage()) {
            case "DECODING" -> flow.step = Step.DECODING;
            case "SPINNING_UP" -> flow.step = Step.SPINNING_UP;
            case "SETTLING" -> flow.step = Step.SETTLING;
            case "AWAITING_HEAD" -> flow.step = Step.AWAITING_HEAD;
            case "STEPPING" -> flow.step = Step.ENDING_STEP;
            case "VERIFYING", "FINDING_ID", "FINDING_DATA_MARK", "PASSING_GAP" -> routines.search.begin();
            case "READING_ADDRESS" -> {
                flow.step = Step.READING_ADDRESS;
                if (path.detector.idBytes() == MarkDetector.ID_BYTES) {
                    routines.search.begin();
                } else if (path.detector.idBytes() > routines.search.getCopiedIdIndex()) {
                    path.registers.sector = path.detector.idByte(routines.search.getCopiedIdIndex());
                }
            }
            case "ENDING_ADDRESS" -> flow.step = Step.ENDING;
            case "READING_DATA" -> flow.step = Step.READING_DATA;
            case "AWAITING_INDEX" ->
                flow.step = Commands.writesTrack(path.registers.command)
                        ? Step.AWAITING_INDEX_TO_WRITE
                        : Step.AWAITING_INDEX_TO_READ;
            case "READING_TRACK" -> {
                flow.step = Step.READING_TRACK;
                routines.trackReader.markPrefix = 0;
            }
            default -> resumeWriting(position.phase());
        }
    }

    private void resumeWriting(String phase) throws IOException {
        boolean wholeTrack = !Commands.isTypeTwo(path.registers.command);
        switch (phase) {
            case "AWAITING_FIRST_BYTE" -> {
                long due = wholeTrack
                        ? path.clock.wakeAt
                        : path.clock.wakeAt
                                - path.timing.bits(SectorWriter.FM_GATE_BITS
                                        - path.variant.model().getFirstByteDeadlineBits());
                flow.waitUntil(
                        Math.max(path.clock.now, due),
                        wholeTrack ? Step.AWAITING_TRACK_BYTE : Step.AWAITING_FIRST_BYTE);
            }
            case "AWAITING_GATE" -> flow.waitUntil(path.clock.wakeAt, Step.AWAITING_GATE);
            case "WRITING_ZEROS" -> flow.step = Step.WRITING_ZEROS;
            case "WRITING_MARK" -> flow.step = Step.WRITING_MARK;
            case "WRITING_DATA" -> flow.step = Step.WRITING_DATA;
            case "WRITING_CRC" -> flow.step = wholeTrack ? Step.WRITING_TRACK_CRC : Step.WRITING_CRC;
            case "CLOSING_GATE" -> flow.waitUntil(path.output.getEndTime(), Step.CLOSING_GATE);
            case "WRITING_TRACK" -> flow.step = Step.WRITING_TRACK;
            case "WRITING_AFTER_CRC" -> flow.step = Step.WRITING_AFTER_CRC;
            default -> throw new IOException("unknown chip state " + phase);
        }
    }
}

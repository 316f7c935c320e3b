package org.trackzero.fdc.wd177x.program;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.trackzero.fdc.wd177x.datapath.DataPath;
import org.trackzero.fdc.wd177x.datapath.Registers;
import org.trackzero.fdc.wd177x.model.Commands;
import org.trackzero.fdc.wd177x.variants.Variant;

/** Constructs each routine with its blocks of the data path, and passes control from one routine to the next. */
final class Routines {
    /** Until version 3, one saved field held the variable of whichever routine was running. */
    private static final int FIRST_VERSION_WITH_SEPARATE_FIELDS = 3;

    final IdleLoop idle;
    final Start start;
    final Search search;
    final TrackReader trackReader;
    final SectorWriter sectorWriter;

    private final Flow flow;
    private final Registers registers;
    private final Stepping stepping;
    private final SectorReader sectorReader;
    private final SectorLoop sectorLoop;
    private final TrackWriter trackWriter;

    Routines(Flow flow, DataPath path) {
        this.flow = flow;
        registers = path.registers;
        Variant variant = path.variant;
        idle = new IdleLoop(flow, variant, registers, path.pins, path.head, path.port, path.timing);
        start = new Start(flow, variant, registers, path.pins, path.head, path.port, path.reporter);
        stepping = new Stepping(flow, variant, registers, path.stepper, path.head, path.port, path.reporter);
        search = new Search(flow, variant, registers, path.detector, path.port, path.reporter, path.timing);
        sectorLoop = new SectorLoop(flow, variant, registers, path.detector, search);
        sectorReader =
                new SectorReader(flow, variant, registers, path.detector, path.dataField, path.reporter, sectorLoop);
        sectorWriter = new SectorWriter(flow, variant, registers, path.output, sectorLoop);
        trackReader = new TrackReader(flow, variant, registers, path.input);
        trackWriter = new TrackWriter(flow, variant, registers, path.output, path.port, path.timing, path.causes);
    }

    /** The wait of the current step has ended. */
    void wake() {
        switch (flow.step.routine) {
            case START -> {
                if (start.wake()) {
                    beginDiskAccess();
                }
            }
            case STEPPING -> {
                if (stepping.wake()) {
                    start.loadHead(true);
                }
            }
            case SEARCH -> {
                if (search.wake()) {
                    beginSector();
                }
            }
            case SECTOR_READER -> {
                if (sectorReader.wake()) {
                    search.retry();
                }
            }
            case SECTOR_WRITER -> sectorWriter.wake();
            case SECTOR_LOOP -> sectorLoop.wake();
            case TRACK_READER -> trackReader.wake();
            case TRACK_WRITER -> trackWriter.wake();
            case SEQUENCER -> throw new IllegalStateException(flow.step.name());
        }
    }

    private void beginDiskAccess() {
        if (!Commands.transfersTrack(registers.command)) {
            search.begin();
        } else if (Commands.writesTrack(registers.command)) {
            trackWriter.begin();
        } else {
            trackReader.begin();
        }
    }

    private void beginSector() {
        if (Commands.writesSector(registers.command)) {
            sectorWriter.begin();
        } else {
            sectorReader.begin();
        }
    }

    void onIndexPulse() {
        switch (flow.step.routine) {
            case START -> start.onIndexPulse();
            case SEARCH -> search.onIndexPulse();
            case TRACK_READER -> trackReader.onIndexPulse();
            case TRACK_WRITER -> trackWriter.onIndexPulse();
            default -> {
                if (flow.step == Step.IDLE) {
                    idle.onIndexPulse();
                }
            }
        }
    }

    void saveVariables(DataOutput out) throws IOException {
        out.writeBoolean(stepping.directionChanged);
        out.writeByte(stepping.rateHighBit);
        out.writeShort(sectorWriter.remainingBytes);
        out.writeShort(trackReader.markPrefix);
        out.writeByte(trackWriter.previousByte);
    }

    void loadVariables(DataInput in, int version) throws IOException {
        if (version >= FIRST_VERSION_WITH_SEPARATE_FIELDS) {
            stepping.directionChanged = in.readBoolean();
            stepping.rateHighBit = in.readByte() & Commands.STEP_RATE_HIGH_BIT;
            sectorWriter.remainingBytes = in.readShort();
            trackReader.markPrefix = in.readShort();
            trackWriter.previousByte = in.readUnsignedByte();
        } else {
            // Each routine sets its variable before it reads it, so only the running routine's value matters.
            int shared = in.readShort();
            stepping.directionChanged = shared != 0;
            stepping.rateHighBit = shared & Commands.STEP_RATE_HIGH_BIT;
            sectorWriter.remainingBytes = shared;
            trackReader.markPrefix = shared;
            trackWriter.previousByte = shared & 0xFF;
        }
    }
}

package org.trackzero.fdc.wd177x.program;

/** The program's wait states. A step's {@link Routine} handles the end of the wait. Saved states contain the names. */
enum Step {
    IDLE(Routine.SEQUENCER, false),
    /** An FD179x has a command, and has not yet set BUSY. */
    WAKING(Routine.SEQUENCER, false),
    ENDING(Routine.SEQUENCER, false),

    SPINNING_UP(Routine.START, true),
    DECODING(Routine.START, true),
    LOADING_HEAD(Routine.START, true),
    SETTLING(Routine.START, true),
    AWAITING_HEAD(Routine.START, true),
    DISPATCHING(Routine.START, false),

    CHOOSING_DIRECTION(Routine.STEPPING, true),
    RESTORING(Routine.STEPPING, false),
    COMPARING_TRACKS(Routine.STEPPING, false),
    COUNTING_TRACK(Routine.STEPPING, false),
    AWAITING_TICK(Routine.STEPPING, true),
    STEPPING(Routine.STEPPING, true),
    STEPPING_LONGER(Routine.STEPPING, true),
    ENDING_STEP(Routine.STEPPING, true),
    ARRIVING(Routine.STEPPING, false),

    FINDING_ID(Routine.SEARCH, true),
    READING_ADDRESS(Routine.SEARCH, true),
    COMPARING_TRACK(Routine.SEARCH, false),
    COMPARING_SECTOR(Routine.SEARCH, false),
    CHECKING_ID(Routine.SEARCH, true),
    LEAVING_ID(Routine.SEARCH, true),

    FINDING_DATA_MARK(Routine.SECTOR_READER, true),
    /** It polls for Force Interrupt until the last data byte, and not during the CRC. */
    READING_DATA(Routine.SECTOR_READER, false),

    PASSING_GAP(Routine.SECTOR_WRITER, true),
    AWAITING_FIRST_BYTE(Routine.SECTOR_WRITER, true),
    AWAITING_GATE(Routine.SECTOR_WRITER, true),
    WRITING_ZEROS(Routine.SECTOR_WRITER, false),
    WRITING_MARK(Routine.SECTOR_WRITER, false),
    /** The mark's last byte is being written. */
    BEGINNING_DATA(Routine.SECTOR_WRITER, false),
    WRITING_DATA(Routine.SECTOR_WRITER, true),
    WRITING_CRC(Routine.SECTOR_WRITER, false),
    CLOSING_GATE(Routine.SECTOR_WRITER, false),

    LEAVING_SECTOR(Routine.SECTOR_LOOP, false),
    COUNTING_SECTOR(Routine.SECTOR_LOOP, false),

    AWAITING_INDEX_TO_READ(Routine.TRACK_READER, true),
    READING_TRACK(Routine.TRACK_READER, true),

    ABOUT_TO_ASK(Routine.TRACK_WRITER, false),
    AWAITING_TRACK_BYTE(Routine.TRACK_WRITER, false),
    AWAITING_INDEX_TO_WRITE(Routine.TRACK_WRITER, true),
    WRITING_TRACK(Routine.TRACK_WRITER, true),
    WRITING_TRACK_CRC(Routine.TRACK_WRITER, false),
    WRITING_AFTER_CRC(Routine.TRACK_WRITER, false);

    enum Routine {
        SEQUENCER,
        START,
        STEPPING,
        SEARCH,
        SECTOR_READER,
        SECTOR_WRITER,
        SECTOR_LOOP,
        TRACK_READER,
        TRACK_WRITER
    }

    final Routine routine;
    final boolean pollsForceInterrupt;

    Step(Routine routine, boolean pollsForceInterrupt) {
        this.routine = routine;
        this.pollsForceInterrupt = pollsForceInterrupt;
    }
}

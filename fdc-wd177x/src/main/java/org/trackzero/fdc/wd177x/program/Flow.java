package org.trackzero.fdc.wd177x.program;

import org.trackzero.api.time.Time;
import org.trackzero.fdc.wd177x.datapath.Clock;
import org.trackzero.fdc.wd177x.datapath.DataField;
import org.trackzero.fdc.wd177x.datapath.DataPath;
import org.trackzero.fdc.wd177x.datapath.DrivePort;
import org.trackzero.fdc.wd177x.datapath.ReadChannel;
import org.trackzero.fdc.wd177x.datapath.Registers;
import org.trackzero.fdc.wd177x.datapath.StatusBits;
import org.trackzero.fdc.wd177x.datapath.Timing;
import org.trackzero.fdc.wd177x.datapath.WriteChannel;

/** The program's current step, and its wait operations. A count of words includes the word that acts after the wait. */
final class Flow {
    Step step = Step.IDLE;

    private final Clock clock;
    private final Timing timing;
    private final Registers registers;
    private final DrivePort port;
    private final ReadChannel input;
    private final WriteChannel output;
    private final DataField dataField;

    Flow(DataPath path) {
        clock = path.clock;
        timing = path.timing;
        registers = path.registers;
        port = path.port;
        input = path.input;
        output = path.output;
        dataField = path.dataField;
    }

    long getTime() {
        return clock.now;
    }

    /** Stops reading, and waits until {@code time}, which may be {@link Time#NEVER}. */
    void waitUntil(long time, Step next) {
        step = next;
        input.stop();
        clock.wakeAt = time;
    }

    void waitWords(int wordCount, Step next) {
        waitUntil(clock.now + timing.words(wordCount), next);
    }

    void waitBits(int bitCount, Step next) {
        waitUntil(clock.now + timing.bits(bitCount), next);
    }

    /**
     * Waits for {@code wordsBefore} words, {@code tickCount} timer ticks and {@code wordsAfter} words, in that order.
     */
    void waitTicks(int wordsBefore, int tickCount, int wordsAfter, Step next) {
        waitUntil(timing.afterTicks(clock.now + timing.words(wordsBefore), tickCount) + timing.words(wordsAfter), next);
    }

    /** Waits while reading continues. */
    void waitCells(int cellCount, Step next) {
        step = next;
        input.readCells(cellCount);
    }

    /** Waits with no timeout, and counts index pulses from zero. */
    void waitForIndexPulses(Step next) {
        waitUntil(Time.NEVER, next);
        port.countIndexPulses(clock.now);
    }

    /** Lengthens the wait that has just been started. */
    void extendWait(long nanos) {
        clock.wakeAt += nanos;
    }

    /** Stops reading and writing, and ends the command after {@code wordCount} words. DRQ is unchanged. */
    void endCommand(int wordCount) {
        output.closeGate();
        dataField.abandon();
        waitWords(wordCount, Step.ENDING);
    }

    /** As {@link #endCommand}, with an error in the status register. */
    void failCommand(int statusBits, int wordCount) {
        registers.setStatus(statusBits);
        endCommand(wordCount);
    }

    /** Ends the command if the drive reports a write fault, and returns whether it did. */
    boolean failOnWriteFault() {
        boolean fault = output.hasFault();
        if (fault) {
            failCommand(StatusBits.WRITE_FAULT, 0);
        }
        return fault;
    }
}

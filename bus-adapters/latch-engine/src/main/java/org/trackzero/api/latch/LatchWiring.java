package org.trackzero.api.latch;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.trackzero.api.cable.Ribbon;

/**
 * The functions of a board's latch bits and gates. {@link LatchBoard.Builder} explains each. Immutable.
 *
 * @param ready the source of READY while {@code readyEnable} holds
 * @param statusPorts for each port, when each of its bits reads 1, from bit 0 up
 */
record LatchWiring(
        List<When> drives,
        When selectEnable,
        When upperSide,
        When doubleDensity,
        When reset,
        When headEngaged,
        Optional<When> motor,
        When oneShotTrigger,
        long oneShotNanos,
        Optional<Ribbon.Ready> ready,
        When readyEnable,
        Map<String, When> lines,
        List<List<When>> statusPorts,
        int powerOn,
        int clearedBits,
        When clearing,
        boolean undoesInversion) {

    /** With several selected, real drives would contend for the cable; this returns the lowest. */
    int slot(int word) {
        for (int slot = 0; slot < drives.size(); slot++) {
            if (drives.get(slot).holds(word)) {
                return slot;
            }
        }
        return Ribbon.NONE;
    }

    /** The bits that determine the signals to the drives. */
    int cableInputs() {
        int inputs = selectEnable.inputs()
                | upperSide.inputs()
                | readyEnable.inputs()
                | oneShotTrigger.inputs()
                | motor.orElse(When.NEVER).inputs();
        for (When drive : drives) {
            inputs |= drive.inputs();
        }
        return inputs;
    }

    /** The bits that determine the chip's input pins. */
    int chipInputs() {
        return doubleDensity.inputs() | reset.inputs() | headEngaged.inputs();
    }
}

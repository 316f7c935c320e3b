package org.trackzero.mame;

/**
 * One step as both chips played it. The rules for known differences turn our outcome into what MAME should give.
 *
 * @param previous the step before this one
 * @param previousStatus MAME's status after that step
 */
record Exchange(Mame chip, Step step, Step previous, int previousStatus, Outcome ours) {
    boolean isFd1771() {
        return chip == Mame.FD1771;
    }

    boolean failed() {
        return (ours.status & 0x10) != 0;
    }
}

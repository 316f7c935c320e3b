package org.trackzero.host.atari;

/** The queue of reports from the keyboard's processor to the computer. */
@FunctionalInterface
interface Reports {
    /** Queues the bytes of one report, of which only the low eight bits count. */
    void send(int... bytes);
}

package com.example.multi.scheduler;

import java.nio.file.Path;

/** The emulator's own service interface for a machine. Only the scheduler's thread calls it, except for {@link #insert}. */
public interface Computer {
    /** Emulates one millisecond, unless the machine has to wait for a bundle update. */
    void runFrame();

    /** Captures the machine's state, and returns the action that restores it. */
    Runnable capture();

    void insert(Path image);

    /** Starts the guest program, which fills one sector of track 0 with {@code value}. */
    void startWrite(int sector, int value);

    /** How many bytes of that sector the guest has sent. */
    int getByteCount();

    /** The controller's status after that write, or -1 until it has ended. */
    int getStatus();
}

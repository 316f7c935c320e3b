package org.trackzero.api.controller;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.trackzero.api.cable.Cable;
import org.trackzero.api.part.Part;
import org.trackzero.api.time.Timed;
import org.trackzero.api.wire.ByteRuns;
import org.trackzero.api.wire.Line;

/**
 * A controller chip's registers and pins. Every call first advances the chip to {@code now}, in nanoseconds. No guest
 * access makes it throw. True means asserted, whatever the pin's polarity. It is confined to the emulation thread.
 * Create it, {@link #connect} a cable, and then call {@link #runUntil} whenever its deadline is due.
 */
public interface Controller extends Part, Timed, ByteRuns {
    /** The value that a read of an empty socket returns. */
    int OPEN_BUS = -1;

    /** The result of {@link #poll} if the guest's read must reach the part. */
    int NOT_POLLABLE = -1;

    /**
     * Pins that the board drives. No more will be added: others are accessed by {@link #inputPins name}. A chip ignores
     * those that it lacks.
     */
    enum Input {
        RESET,
        /** Asserted when unwired. */
        DOUBLE_DENSITY,
        /** HLT. Asserted when unwired. */
        HEAD_ENGAGED,
        WRITE_FAULT,
        /** DINT on an FD1771: inhibits Write Track. */
        FORMAT_INHIBIT,
        /** Ends a transfer, on chips that leave the count to a DMA controller. */
        TERMINAL_COUNT,
        /**
         * Not a pin of its own: the board feeds the chip twice the clock that it was created with, for high density.
         */
        DOUBLE_CLOCK
    }

    /**
     * Pins that the chip drives. No more will be added: others are accessed by {@link #outputPins name}. Those that it
     * lacks are never asserted.
     */
    enum Output {
        INTERRUPT,
        DATA_REQUEST,
        /** A chip that has this pin also runs the motor on its cable. With any other, the board must. */
        MOTOR,
        HEAD_LOAD,
        WRITE_GATE,
        /** TG43: the head is on the inner tracks. */
        REDUCE_CURRENT,
        /**
         * A command is in progress. No board can wire this: it is a status bit, given as a line for lights and traces.
         */
        BUSY
    }

    /** Reads the register at an offset, with its side effects. Returns the byte on the pins, or {@link #OPEN_BUS}. */
    int read(int register, long now);

    /**
     * Lets a host answer a guest's polling without advancing the chip. It has no side effect.
     *
     * @return the value that {@link #read} would give at every instant before the deadline, provided that such a read has
     *     no effect and the chip and its cable are not used first; {@link #NOT_POLLABLE} if that is not known
     */
    default int poll(int register) {
        return NOT_POLLABLE;
    }

    void write(int register, int value, long now);

    /**
     * Describes the next data requests. It has no side effect.
     *
     * @param register the register through which the guest has just served a request
     * @return false if there are none that need only an access to {@code register}, and that change no output but DRQ, or if a
     *     listener calls it during {@link #runUntil}
     */
    default boolean planRequests(int register, RequestPlan plan) {
        return false;
    }

    /**
     * Advances to the state in which the first {@code count} requests of {@code plan} have been served, the last of
     * them at {@code accessTime}. The chip has not been used since {@link #planRequests}. It changes no line.
     */
    default void completeRequests(RequestPlan plan, int count, long accessTime) {}

    /** Returns the value that {@link #read} would, with no side effect. */
    int peek(int register, long now);

    void set(Input pin, boolean asserted, long now);

    /** Always the same object for a pin. */
    Line line(Output pin);

    boolean has(Input pin);

    boolean has(Output pin);

    /** The names of the pins that a board drives, beyond those of {@link Input}. They are released when unwired. */
    default Set<String> inputPins() {
        return Set.of();
    }

    /** The names of the pins that the chip drives, beyond those of {@link Output}. */
    default Set<String> outputPins() {
        return Set.of();
    }

    /**
     * Drives one of {@link #inputPins}. In a machine, a board may name any pin, and only the pins that the chip
     * declares reach it.
     */
    default void setPin(String name, boolean asserted, long now) {}

    /**
     * One of {@link #outputPins}; always the same object for a name. In a machine, a board may ask for any name, and the
     * line is released while the chip in the socket has no such pin.
     */
    default Line pin(String name) {
        return new Line();
    }

    /** Whether it selects drives through {@link Cable#select}. If so, none is selected once it has been removed. */
    default boolean selectsDrives() {
        return false;
    }

    /** Whether the data pins are active low, so that a board must invert each byte. */
    boolean invertedBus();

    /** Connects a drive or a ribbon and disconnects any other. With null, any open write is finished on the old one. */
    void connect(@Nullable Cable cable, long now);

    /** Sets the single log that receives each command. With null, no log text is generated. */
    default void logTo(@Nullable CommandLog log) {}

    /** Describes the chip's state, for a debugger. It has no side effect. */
    default String describe(long now) {
        return "";
    }
}

package org.trackzero.host.atari;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The MC68901's input port, timers and interrupt controller; its serial port is always ready and never sends. Timer B can
 * count the rows of the picture. Times are in cycles.
 */
final class Mfp {
    static final int KEYBOARD_PIN = 4;
    static final int DISK_PIN = 5;
    static final int COLOUR_MONITOR_PIN = 7;

    // Register numbers. Each set of sixteen interrupt bits is a pair, the high half first.
    private static final int PINS = 0;
    private static final int ACTIVE_EDGE = 1;
    private static final int ENABLED = 3;
    private static final int PENDING = 5;
    private static final int IN_SERVICE = 7;
    private static final int UNMASKED = 9;
    private static final int VECTOR = 11;
    private static final int TIMER_CONTROL = 12;
    private static final int TIMER_DATA = 15;
    private static final int TRANSMITTER_STATUS = 22;
    private static final int SOFTWARE_END = 0x08;

    /** In the active edge register: timer B counts the starts of rows, and not their ends. */
    private static final int ROW_STARTS = 0x08;

    private static final int TIMER_B = 1;
    private static final int[] PIN_CHANNELS = {0, 1, 2, 3, 6, 7, 14, 15};
    private static final int[] TIMER_CHANNELS = {13, 8, 5, 4};

    private final MfpTimer[] timers = Stream.generate(MfpTimer::new).limit(4).toArray(MfpTimer[]::new);
    private final int[] registers = new int[24];
    private final Beam beam;
    private int pins = 0xFF;

    Mfp(Beam beam) {
        this.beam = beam;
    }

    void reset() {
        Arrays.fill(registers, 0);
        Arrays.setAll(timers, number -> new MfpTimer());
    }

    private int getPair(int first) {
        return (registers[first] << 8) | registers[first + 1];
    }

    private void setPair(int first, int bits) {
        registers[first] = bits >> 8;
        registers[first + 1] = bits & 0xFF;
    }

    private void requestInterrupt(int channel) {
        setPair(PENDING, getPair(PENDING) | (getPair(ENABLED) & (1 << channel)));
    }

    void setPin(int pin, boolean high) {
        int bit = 1 << pin;
        if (high != ((pins & bit) != 0)) {
            pins ^= bit;
            if (high == ((registers[ACTIVE_EDGE] & bit) != 0)) {
                requestInterrupt(PIN_CHANNELS[pin]);
            }
        }
    }

    boolean interrupting() {
        return Integer.highestOneBit(getPair(PENDING) & getPair(UNMASKED)) > getPair(IN_SERVICE);
    }

    /** Returns the vector of the request with the highest priority. */
    int acknowledge(long now) {
        runUntil(now);
        int bit = Integer.highestOneBit(getPair(PENDING) & getPair(UNMASKED));
        setPair(PENDING, getPair(PENDING) & ~bit);
        if ((registers[VECTOR] & SOFTWARE_END) != 0) {
            setPair(IN_SERVICE, getPair(IN_SERVICE) | bit);
        }
        return (registers[VECTOR] & 0xF0) | (Integer.numberOfTrailingZeros(bit) & 0x0F);
    }

    /** A timer whose interrupt is off, or pending already, has no events. */
    long nextEvent() {
        int enabledIdle = getPair(ENABLED) & ~getPair(PENDING);
        long firstTick = Long.MAX_VALUE;
        long row = Cycles.NEVER;
        for (int number = 0; number < timers.length; number++) {
            MfpTimer timer = timers[number];
            if (((enabledIdle >> TIMER_CHANNELS[number]) & 1) == 0) {
                continue;
            }
            if (!timer.countsEvents()) {
                firstTick = Math.min(firstTick, timer.expires());
            } else if (number == TIMER_B) {
                row = beam.whenAllRows(countsRowStarts(), timer.expires());
            }
        }
        return firstTick == Long.MAX_VALUE ? row : Math.min(row, Cycles.ofMfpTicks(firstTick));
    }

    private boolean countsRowStarts() {
        return (registers[ACTIVE_EDGE] & ROW_STARTS) != 0;
    }

    /** Timer A's input is the printer's busy line, which never changes. */
    private long getEventCount(int timer, long now) {
        return timer == TIMER_B ? beam.allRows(countsRowStarts(), now) : 0;
    }

    private long getTimerTime(int timer, long now) {
        return timers[timer].countsEvents() ? getEventCount(timer, now) : Cycles.toMfpTicks(now);
    }

    void runUntil(long now) {
        long ticks = Cycles.toMfpTicks(now);
        for (int number = 0; number < timers.length; number++) {
            if (timers[number].runUntil(timers[number].countsEvents() ? getEventCount(number, now) : ticks)) {
                requestInterrupt(TIMER_CHANNELS[number]);
            }
        }
    }

    private static boolean isTimerData(int register) {
        return register >= TIMER_DATA && register < TIMER_DATA + TIMER_CHANNELS.length;
    }

    int read(int register, long now) {
        if (register == PINS) {
            return pins;
        }
        if (isTimerData(register)) {
            runUntil(now);
            return timers[register - TIMER_DATA].count(getTimerTime(register - TIMER_DATA, now)) & 0xFF;
        }
        return registers[register] | (register == TRANSMITTER_STATUS ? 0x80 : 0);
    }

    void write(int register, int value, long now) {
        runUntil(now);
        if (register == ACTIVE_EDGE) {
            setActiveEdges(value, now);
        }
        boolean onlyClears = register >= PENDING && register < UNMASKED;
        registers[register] = onlyClears ? registers[register] & value : value;
        if (isTimerData(register)) {
            timers[register - TIMER_DATA].setData(value);
        } else if (register >= TIMER_CONTROL && register < TIMER_DATA) {
            setTimerModes(now);
        }
        setPair(PENDING, getPair(PENDING) & getPair(ENABLED));
        setPair(IN_SERVICE, (registers[VECTOR] & SOFTWARE_END) == 0 ? 0 : getPair(IN_SERVICE));
    }

    /** A pin and its edge bit feed one gate, so changing the bit can trigger an edge. */
    private void setActiveEdges(int value, long now) {
        int triggered = (registers[ACTIVE_EDGE] ^ value) & ~(pins ^ value);
        for (int pin = 0; pin < PIN_CHANNELS.length; pin++) {
            if (((triggered >> pin) & 1) != 0) {
                requestInterrupt(PIN_CHANNELS[pin]);
            }
        }
        long before = getEventCount(TIMER_B, now);
        registers[ACTIVE_EDGE] = value;
        timers[TIMER_B].renumberEvents(getEventCount(TIMER_B, now) - before);
    }

    /** Also for a state of version 1, in which a timer that counts events did not run. */
    void setTimerModes(long now) {
        long ticks = Cycles.toMfpTicks(now);
        timers[0].setMode(registers[TIMER_CONTROL] & 0x0F, ticks, 0);
        timers[1].setMode(registers[TIMER_CONTROL + 1] & 0x0F, ticks, getEventCount(TIMER_B, now));
        timers[2].setMode((registers[TIMER_CONTROL + 2] >> 4) & 7, ticks, 0);
        timers[3].setMode(registers[TIMER_CONTROL + 2] & 7, ticks, 0);
    }

    void save(DataOutput out) throws IOException {
        out.writeByte(pins);
        for (int value : registers) {
            out.writeByte(value);
        }
        for (MfpTimer timer : timers) {
            timer.save(out);
        }
    }

    void load(DataInput in) throws IOException {
        pins = in.readUnsignedByte();
        for (int i = 0; i < registers.length; i++) {
            registers[i] = in.readUnsignedByte();
        }
        for (MfpTimer timer : timers) {
            timer.load(in);
        }
    }
}

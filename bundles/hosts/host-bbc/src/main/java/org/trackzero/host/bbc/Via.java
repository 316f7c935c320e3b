package org.trackzero.host.bbc;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** A 6522's ports, timers and interrupts; not its shift register. Times are in microseconds, which are its cycles. */
final class Via {
    static final int CA2 = 0x01;
    static final int CA1 = 0x02;

    private static final int TIMER_2 = 0x20;
    private static final int TIMER_1 = 0x40;
    private static final int FREE_RUN = 0x40;

    private static final int PORT_B = 0;
    private static final int PORT_A = 1;
    private static final int DIRECTION_B = 2;
    private static final int DIRECTION_A = 3;
    private static final int T1_LOW = 4;
    private static final int T1_HIGH = 5;
    private static final int T1_LATCH_LOW = 6;
    private static final int T1_LATCH_HIGH = 7;
    private static final int T2_LOW = 8;
    private static final int T2_HIGH = 9;
    private static final int AUXILIARY = 11;
    private static final int FLAGS = 13;
    private static final int ENABLE = 14;
    private static final int PORT_A_NO_HANDSHAKE = 15;

    private final int[] registers = new int[16];

    // When each counter next reads $FFFF, and whether it will interrupt then.
    private long timerOneEnds;
    private long timerTwoEnds;
    private int armed;

    boolean isEnabled(int source) {
        return (registers[ENABLE] & source) != 0;
    }

    boolean interrupting() {
        return (registers[FLAGS] & registers[ENABLE]) != 0;
    }

    /** The levels that it drives, with inputs pulled high. */
    int portA() {
        return (registers[PORT_A] | ~registers[DIRECTION_A]) & 0xFF;
    }

    int portB() {
        return (registers[PORT_B] | ~registers[DIRECTION_B]) & 0xFF;
    }

    void raise(int flag) {
        registers[FLAGS] |= flag;
    }

    private void clearFlags(int flags) {
        registers[FLAGS] &= ~flags;
    }

    void reset() {
        Arrays.fill(registers, 0);
        armed = 0;
    }

    long nextEvent() {
        return Math.min(
                (armed & TIMER_1) == 0 ? Long.MAX_VALUE : timerOneEnds,
                (armed & TIMER_2) == 0 ? Long.MAX_VALUE : timerTwoEnds);
    }

    void runUntil(long now) {
        if (now >= timerOneEnds) {
            raise(armed & TIMER_1);
            armed &= (registers[AUXILIARY] & FREE_RUN) == 0 ? ~TIMER_1 : -1;
            long period = getTimerOneLatch() + 2L;
            timerOneEnds += ((now - timerOneEnds) / period + 1) * period;
        }
        if (now >= timerTwoEnds) {
            raise(armed & TIMER_2);
            armed &= ~TIMER_2;
        }
    }

    private int getTimerOneLatch() {
        return registers[T1_LATCH_LOW] | (registers[T1_LATCH_HIGH] << 8);
    }

    private int readTimerOne(long now) {
        long count = timerOneEnds - now - 1;
        return count > getTimerOneLatch() ? 0xFFFF : (int) count;
    }

    /** Whether a read of {@code register} samples port A's pins. */
    static boolean readsPortA(int register) {
        return register == PORT_A || register == PORT_A_NO_HANDSHAKE;
    }

    /** {@code pinsA} has the levels that other devices drive on port A. */
    int read(int register, int pinsA, long now) {
        runUntil(now);
        switch (register) {
            case PORT_A -> clearFlags(CA1 | CA2);
            case T1_LOW -> clearFlags(TIMER_1);
            case T2_LOW -> clearFlags(TIMER_2);
            default -> {}
        }
        return switch (register) {
            case PORT_B -> portB();
            case PORT_A, PORT_A_NO_HANDSHAKE -> portA() & pinsA;
            case T1_LOW -> readTimerOne(now) & 0xFF;
            case T1_HIGH -> readTimerOne(now) >> 8;
            case T2_LOW -> (int) (timerTwoEnds - now - 1) & 0xFF;
            case T2_HIGH -> (int) ((timerTwoEnds - now - 1) >> 8) & 0xFF;
            case FLAGS -> registers[FLAGS] | (interrupting() ? 0x80 : 0);
            case ENABLE -> registers[ENABLE] | 0x80;
            default -> registers[register];
        };
    }

    void write(int register, int value, long now) {
        runUntil(now);
        switch (register) {
            case PORT_A, PORT_A_NO_HANDSHAKE -> {
                registers[PORT_A] = value;
                clearFlags(register == PORT_A ? CA1 | CA2 : 0);
            }
            case T1_LOW -> registers[T1_LATCH_LOW] = value;
            case T1_HIGH -> {
                registers[T1_LATCH_HIGH] = value;
                timerOneEnds = startTimer(TIMER_1, getTimerOneLatch(), now);
            }
            case T1_LATCH_HIGH -> {
                registers[T1_LATCH_HIGH] = value;
                clearFlags(TIMER_1);
            }
            case T2_HIGH -> timerTwoEnds = startTimer(TIMER_2, registers[T2_LOW] | (value << 8), now);
            case FLAGS -> clearFlags(value);
            case ENABLE ->
                registers[ENABLE] = value >= 0x80 ? registers[ENABLE] | (value & 0x7F) : registers[ENABLE] & ~value;
            default -> registers[register] = value;
        }
    }

    private long startTimer(int timer, int count, long now) {
        clearFlags(timer);
        armed |= timer;
        return now + count + 2;
    }

    void save(DataOutput out) throws IOException {
        for (int value : registers) {
            out.writeByte(value);
        }
        out.writeLong(timerOneEnds);
        out.writeLong(timerTwoEnds);
        out.writeByte(armed);
    }

    void load(DataInput in) throws IOException {
        for (int i = 0; i < registers.length; i++) {
            registers[i] = in.readUnsignedByte();
        }
        timerOneEnds = in.readLong();
        timerTwoEnds = in.readLong();
        armed = in.readUnsignedByte();
    }
}

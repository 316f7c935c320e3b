package org.trackzero.host.atari;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** One of the MFP's timers. Its times are ticks of the MFP's crystal or, while it counts events, those events. */
final class MfpTimer {
    static final int EVENT_MODE = 8;

    private static final int[] PRESCALES = {0, 4, 10, 16, 50, 64, 100, 200, 1};

    private int prescale;
    private int reload = 256;
    private int stoppedAt = 256;
    private long expires = Long.MAX_VALUE;

    long expires() {
        return expires;
    }

    boolean countsEvents() {
        return prescale == PRESCALES[EVENT_MODE];
    }

    /** Returns whether it has expired since the last call. */
    boolean runUntil(long now) {
        boolean expired = now >= expires;
        if (expired) {
            long period = (long) prescale * reload;
            expires += now - expires < period ? period : ((now - expires) / period + 1) * period;
        }
        return expired;
    }

    int count(long now) {
        return prescale == 0 ? stoppedAt : (int) ((expires - now + prescale - 1) / prescale);
    }

    /** The modes that measure a pulse count as if it never ended. */
    void setMode(int mode, long ticks, long events) {
        int next = PRESCALES[mode > EVENT_MODE ? mode - EVENT_MODE : mode];
        if (next != prescale) {
            stoppedAt = count(countsEvents() ? events : ticks);
            prescale = next;
            expires = next == 0 ? Long.MAX_VALUE : (countsEvents() ? events : ticks) + (long) stoppedAt * next;
        }
    }

    /** Keeps the count when the events are numbered again. */
    void renumberEvents(long offset) {
        expires += countsEvents() ? offset : 0;
    }

    void setData(int value) {
        reload = value == 0 ? 256 : value;
        stoppedAt = reload;
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(prescale);
        out.writeInt(reload);
        out.writeInt(stoppedAt);
        out.writeLong(expires);
    }

    void load(DataInput in) throws IOException {
        prescale = in.readInt();
        reload = in.readInt();
        stoppedAt = in.readInt();
        expires = in.readLong();
    }
}

package org.trackzero.api.cable;

import org.trackzero.api.disk.CellSpan;
import org.trackzero.api.disk.FluxSpan;
import org.trackzero.api.disk.Span;
import org.trackzero.api.disk.Track;
import org.trackzero.api.time.Time;

/**
 * Iterates over the pulses of a signal, for a data separator. Noise and jitter are a hash of the seed, revolution and
 * position, so reading the same interval again gives the same result. It never allocates. It is confined to the
 * emulation thread, and instants are in nanoseconds.
 */
public final class PulseReader {
    /** The maximum shift of a flux span's reversal between revolutions, in nanoseconds in either direction. */
    private static final int JITTER = 100;

    /** How far before an instant to look for a pulse that jitter or precompensation has delayed past it. */
    private static final int LOOK_BACK = 1_000;

    // Noise is at most one pulse in each slot. It comes in bursts, so that no address mark appears by chance.
    private static final int NOISE_SLOT = 4_000;
    private static final int SLOTS_IN_CYCLE = 14;
    private static final int QUIET_SLOTS = 4;

    private Signal signal = Signal.NONE;
    private Track track = Track.BLANK;
    private Span span = track.spans().get(0);
    private int spanIndex;
    private long turn;
    private long turnStart;
    private long turnSeed;
    private double nanosPerAngle;
    /** Whether this revolution has no speed variation and no jitter. */
    private boolean even;

    /** The instants of the span's next pulses. */
    private final long[] buffer = new long[64];

    private int bufferIndex;
    private int bufferCount;
    private int position;
    private int limit;
    private long instant = Time.NEVER;
    private boolean pulse;

    /** Moves to the first pulse or pause of a signal at or after an instant. */
    public void seek(Signal played, long from) {
        signal = played;
        pulse = false;
        if (!played.turning()) {
            instant = Time.NEVER;
            return;
        }
        long early = Math.max(0, from - LOOK_BACK - played.jitter());
        nanosPerAngle = played.rotation().nanosPerAngle();
        enterTurn(played.rotation().turnAt(early));
        int angle = (int) played.rotation().angleAt(early);
        enterSpan(track.spanAt(angle), angle);
        do {
            next();
        } while (instant < from);
    }

    /** The instant of the current pulse or pause; {@link Time#NEVER} if the disk is not rotating. */
    public long instant() {
        return instant;
    }

    /**
     * False for a pause. There is one at the end of every span, so that a silent track is not searched indefinitely.
     */
    public boolean isPulse() {
        return pulse;
    }

    /** Advances by one pulse or pause. Pulses that are closer than their jitter may be out of order. */
    public void next() {
        if (bufferIndex == bufferCount) {
            fillBuffer();
        }
        pulse = bufferIndex < bufferCount;
        if (pulse) {
            instant = buffer[bufferIndex++];
        } else {
            pause();
        }
    }

    /** Computes the span's next pulses together, so that the processor can overlap their arithmetic. */
    private void fillBuffer() {
        bufferIndex = 0;
        bufferCount = switch (span) {
            case FluxSpan flux -> fillFromFlux(flux);
            case CellSpan cells -> fillFromCells(cells);
            case Span.Weak _, Span.Silent _ -> fillFromNoise();
        };
    }

    private int fillFromFlux(FluxSpan flux) {
        int count = Math.min(buffer.length, limit - position);
        for (int i = 0; i < count; i++) {
            int angle = flux.reversalAt(position + i);
            buffer[i] = at(angle) + jitter(angle);
        }
        position += count;
        return count;
    }

    private int fillFromCells(CellSpan cells) {
        int count = 0;
        while (count < buffer.length) {
            position = cells.cells().nextReversal(position);
            if (position >= limit) {
                break;
            }
            buffer[count++] = at(cells.reversalAt(position++));
        }
        return count;
    }

    /** One multiplication is a sufficient hash, because the multiplier changes with each revolution. */
    private long jitter(int angle) {
        long random = ((angle + 1L) * (turnSeed | 1)) >>> 32;
        return ((random * (2 * JITTER + 1)) >>> 32) - JITTER;
    }

    private int fillFromNoise() {
        int count = 0;
        while (count < buffer.length && position < limit) {
            int slot = position++;
            long random = hash(turnSeed - slot);
            int angle = slot * NOISE_SLOT + (int) ((random >>> 32) % NOISE_SLOT);
            boolean inBurst = (slot + (turnSeed >>> 40)) % SLOTS_IN_CYCLE >= QUIET_SLOTS;
            if (inBurst && (random & 7) != 0 && angle >= span.start() && angle < span.end()) {
                buffer[count++] = at(angle);
            }
        }
        return count;
    }

    private void pause() {
        // Early enough to come before any pulse of the next span.
        instant = (even ? at(span.end()) : signal.rotation().instantAt(turn, span.end()) - signal.jitter()) - LOOK_BACK;
        if (spanIndex + 1 < track.spans().size()) {
            enterSpan(spanIndex + 1, span.end());
        } else {
            enterTurn(turn + 1);
            enterSpan(0, 0);
        }
    }

    private void enterTurn(long number) {
        turn = number;
        turnStart = signal.rotation().startOf(number);
        even = signal.jitter() == 0 && signal.rotation().isEvenIn(number);
        turnSeed = hash(hash(signal.seed()) + number);
        track = signal.track().revolution(number);
    }

    private void enterSpan(int index, int angle) {
        bufferIndex = 0;
        bufferCount = 0;
        spanIndex = index;
        span = track.spans().get(index);
        if (span instanceof FluxSpan flux) {
            position = flux.reversalFrom(angle);
            limit = flux.count();
        } else if (span instanceof CellSpan cells) {
            position = cells.cellFrom(angle);
            limit = cells.cellFrom(span.end());
        } else {
            position = angle / NOISE_SLOT;
            limit = span instanceof Span.Weak ? span.end() / NOISE_SLOT + 1 : 0;
        }
    }

    private long at(double angle) {
        return even ? turnStart + (long) (angle * nanosPerAngle + 0.5) : unevenlyAt(angle);
    }

    private long unevenlyAt(double angle) {
        long random = hash(turnSeed + (long) angle) >>> 32;
        return signal.rotation().instantAt(turn, angle)
                + ((random * (2L * signal.jitter() + 1)) >>> 32)
                - signal.jitter();
    }

    /** The SplitMix64 mixer. */
    private static long hash(long value) {
        long mixed = value + 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ (mixed >>> 30)) * 0xBF58476D1CE4E5B9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94D049BB133111EBL;
        return mixed ^ (mixed >>> 31);
    }
}

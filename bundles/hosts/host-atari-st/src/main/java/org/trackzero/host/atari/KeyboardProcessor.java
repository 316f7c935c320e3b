package org.trackzero.host.atari;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The processor in the keyboard, as Atari's protocol describes it: it receives commands, and sends reports a byte at a
 * time. It runs no code that a guest loads into it. Times are in cycles.
 */
final class KeyboardProcessor {
    /** Hatari's figure for the self-test. */
    private static final long RESET_TIME = Cycles.ofMillis(62);

    /** Two frames, for programs that poll the last key once per frame. */
    private static final long KEY_DOWN_TIME = Cycles.ofMillis(40);

    private static final long KEY_UP_TIME = Cycles.ofMillis(10);

    /** Long enough for the operating system to have read the keys. */
    private static final long START_UP = Cycles.ofMillis(6_000);

    /** How long typing pauses for a guest that has not read the last byte. */
    private static final long READ_TIMEOUT = Cycles.ofMillis(10_000);

    private static final int MAX_QUEUED = 1_024;

    private static final int RESUME = 0x11;
    private static final int PAUSE = 0x13;
    private static final int SET_CLOCK = 0x1B;
    private static final int READ_CLOCK = 0x1C;
    private static final int LOAD_MEMORY = 0x20;
    private static final int READ_MEMORY = 0x21;
    private static final int RESET = 0x80;
    private static final int STATUS_INQUIRY = 0x80;

    private final ByteQueue command = new ByteQueue();
    private final ByteQueue output = new ByteQueue();
    private final ByteQueue typed = new ByteQueue();
    private final Acia acia;
    private Ports ports = new Ports(this::report);
    private DayClock clock = new DayClock();
    private int bytesLeft;
    private int bytesToSkip;
    private boolean paused;
    private int held;
    private long releaseAt = Cycles.NEVER;
    private long typesAt = Cycles.NEVER;
    private long typingPause;
    private long sendsAt = Cycles.NEVER;

    KeyboardProcessor(Acia acia) {
        this.acia = acia;
    }

    /** Call {@link #wake} after changing them. */
    Ports ports() {
        return ports;
    }

    void type(int[] codes, long now) {
        typed.add(codes);
        typesAt = typesAt == Cycles.NEVER ? now : typesAt;
    }

    boolean isTyping() {
        return typesAt != Cycles.NEVER;
    }

    /** Queues a report, unless {@link #MAX_QUEUED} bytes are already queued. Call {@link #wake} afterwards. */
    void report(int... bytes) {
        if (output.size() < MAX_QUEUED) {
            output.add(bytes);
        }
    }

    /** Starts sending, if there is anything to send. */
    void wake(long now) {
        if (sendsAt == Cycles.NEVER && !paused && (!output.isEmpty() || ports.mouse.hasMoved())) {
            sendsAt = now + Acia.BYTE_TIME;
        }
    }

    /** Handles the reset button. {@code key} is the key that is held down, or 0. */
    void restart(int key, long now) {
        typed.clear();
        held = key;
        releaseAt = key == 0 ? Cycles.NEVER : now + START_UP;
    }

    /** The reset line. */
    void reset() {
        ports.reset();
        command.clear();
        output.clear();
        bytesLeft = 0;
        bytesToSkip = 0;
        paused = false;
        sendsAt = Cycles.NEVER;
    }

    long nextEvent() {
        return Math.min(Math.min(sendsAt, releaseAt), Math.min(typesAt, ports.nextEvent()));
    }

    void runUntil(long now) {
        if (now >= releaseAt) {
            report(held | ScanCodes.RELEASE);
            held = 0;
            releaseAt = Cycles.NEVER;
        }
        if (now >= typesAt) {
            typeNext(now);
        }
        ports.runUntil(now);
        if (now >= sendsAt) {
            sendsAt = Cycles.NEVER;
            if (output.isEmpty() && ports.mouse.hasMoved()) {
                ports.mouse.reportMovement();
            }
            if (!output.isEmpty()) {
                acia.receive(output.take());
            }
        }
        wake(now);
    }

    private void typeNext(long now) {
        if (typed.isEmpty()) {
            typesAt = Cycles.NEVER;
        } else if (acia.isAwaitingRead() && typingPause < READ_TIMEOUT) {
            typingPause += KEY_UP_TIME;
            typesAt = now + KEY_UP_TIME;
        } else {
            typingPause = 0;
            int code = typed.take();
            report(code);
            typesAt = now + (code < ScanCodes.RELEASE && !ScanCodes.isModifier(code) ? KEY_DOWN_TIME : KEY_UP_TIME);
        }
    }

    /** Receives a byte from the computer, whose transmission ends at {@code arrival}. */
    void receive(int value, long arrival) {
        if (bytesToSkip > 0) {
            bytesToSkip--;
            return;
        }
        bytesLeft = command.isEmpty() ? getParameterCount(value) : bytesLeft - 1;
        command.add(value);
        if (bytesLeft == 0) {
            execute(command.takeAll(), arrival);
            wake(arrival);
        }
    }

    private static int getParameterCount(int code) {
        return switch (code) {
            case 0x07, 0x17, RESET -> 1;
            case 0x0A, 0x0B, 0x0C, READ_MEMORY, 0x22 -> 2;
            case LOAD_MEMORY -> 3;
            case 0x09 -> 4;
            case 0x0E -> 5;
            case 0x19, SET_CLOCK -> 6;
            default -> 0;
        };
    }

    private void execute(int[] bytes, long now) {
        paused = bytes[0] == PAUSE;
        switch (bytes[0]) {
            case PAUSE, RESUME -> {}
            case SET_CLOCK -> clock.set(Arrays.copyOfRange(bytes, 1, bytes.length), now);
            case READ_CLOCK -> reportWithHeader(0xFC, clock.read(now));
            case LOAD_MEMORY -> bytesToSkip = bytes[3];
            case READ_MEMORY -> reportStatus(new int[] {LOAD_MEMORY});
            case RESET -> {
                if (bytes[1] == 1) {
                    runSelfTest(now);
                }
            }
            default -> {
                if (bytes[0] > STATUS_INQUIRY) {
                    reportStatus(ports.status(bytes[0] - STATUS_INQUIRY));
                } else {
                    ports.execute(bytes, now);
                }
            }
        }
    }

    private void runSelfTest(long now) {
        reset();
        report(0xF1);
        if (held != 0) {
            report(held);
        }
        sendsAt = now + RESET_TIME;
    }

    private void reportStatus(int[] status) {
        if (status.length > 0) {
            reportWithHeader(0xF6, Arrays.copyOf(status, 7));
        }
    }

    private void reportWithHeader(int header, int[] bytes) {
        report(IntStream.concat(IntStream.of(header), IntStream.of(bytes)).toArray());
    }

    void save(DataOutput out) throws IOException {
        command.save(out);
        out.writeByte(bytesLeft);
        out.writeByte(bytesToSkip);
        out.writeBoolean(paused);
        out.writeByte(held);
        out.writeLong(releaseAt);
        out.writeLong(sendsAt);
        out.writeLong(typesAt);
        output.save(out);
        typed.save(out);
        ports.save(out);
        clock.save(out);
        out.writeLong(typingPause);
    }

    void load(DataInput in, int version) throws IOException {
        command.load(in);
        bytesLeft = in.readUnsignedByte();
        bytesToSkip = in.readUnsignedByte();
        paused = in.readBoolean();
        held = in.readUnsignedByte();
        releaseAt = in.readLong();
        sendsAt = in.readLong();
        typesAt = in.readLong();
        output.load(in);
        typed.load(in);
        ports.load(in);
        clock.load(in);
        typingPause = version < 3 ? 0 : in.readLong();
    }

    /** Version 1 kept no parameters, had no ports, and counted nanoseconds. */
    void loadVersionOne(DataInput in) throws IOException {
        ports = new Ports(this::report);
        clock = new DayClock();
        reset();
        typingPause = 0;
        int code = in.readUnsignedByte();
        bytesLeft = in.readUnsignedByte();
        if (bytesLeft > 0) {
            command.add(Arrays.copyOf(new int[] {code}, Math.max(1, 1 + getParameterCount(code) - bytesLeft)));
        }
        held = in.readUnsignedByte();
        releaseAt = Cycles.ofNanos(in.readLong());
        sendsAt = Cycles.ofNanos(in.readLong());
        output.load(in);
        typed.load(in);
        typesAt = typed.isEmpty() ? Cycles.NEVER : sendsAt;
    }
}

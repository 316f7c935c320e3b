package org.trackzero.host.atari;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Map;
import java.util.function.LongSupplier;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.bus.Width;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.wire.Line;
import org.trackzero.cpu.m68000.WordBus;

/**
 * The ST's input and output chips, and their interrupts. An address that none of them decodes is a bus error. They are
 * run only when one has an event or is accessed. Times are in cycles.
 */
final class Devices {
    static final String DISK_INTERRUPT = "gpip5";
    static final int MFP_PINS = 0xFFFA01;
    static final AddressRange DISK_PAGE = new AddressRange(0xFF8600, 0xFF860F);

    /** The GLUE chip acknowledges these whether or not the DMA chip is there. */
    private static final AddressRange DMA_CHIP = new AddressRange(0xFF8604, 0xFF860D);

    private static final AddressRange MEMORY_CONTROLLER = new AddressRange(0xFF8000, 0xFF800F);
    private static final AddressRange SOUND_CHIP = new AddressRange(0xFF8800, 0xFF88FF);
    private static final AddressRange MFP = new AddressRange(0xFFFA00, 0xFFFA3F);
    private static final AddressRange DMA_COUNTER = new AddressRange(0xFF8608, 0xFF860D);
    private static final int MFP_LAST_REGISTER = 0xFFFA2F;

    /** All of these are acknowledged, which TOS relies on when it probes for a Mega ST's clock among them. */
    private static final AddressRange ACIAS = new AddressRange(0xFFFC00, 0xFFFDFF);

    private static final int MEMORY_BANKS = 0xFF8001;
    private static final int KEYBOARD_STATUS = 0xFFFC00;
    private static final int KEYBOARD_DATA = 0xFFFC02;
    private static final int MIDI_STATUS = 0xFFFC04;

    private static final int CHIP_WAIT = 4;

    /** An ACIA waits for a clock of a tenth of the processor's. This is about the mean. */
    private static final int ACIA_WAIT = 12;

    private static final int LINE_LEVEL = 2;
    private static final int FRAME_LEVEL = 4;
    private static final int MFP_LEVEL = 6;

    private final Beam beam = new Beam();
    private final Acia acia = new Acia();
    private final Mfp mfp = new Mfp(beam);
    final Shifter shifter = new Shifter(beam);
    final KeyboardProcessor keyboard = new KeyboardProcessor(acia);

    private final Backplane backplane;
    private final StRam ram;
    private final LongSupplier nanos;
    private final SoundChip sound;
    private boolean framePending;

    /** The horizontal blank stays pending until it is taken, so it has an event only after that. */
    private long nextLine = Cycles.NEVER;

    private long due;

    /** {@code nanos} supplies the current time in the backplane's time base. */
    Devices(Backplane backplane, StRam ram, LongSupplier nanos) {
        this.backplane = backplane;
        this.ram = ram;
        this.nanos = nanos;
        sound = new SoundChip(backplane);
        sound.reset(0);
        backplane.line(DISK_INTERRUPT).listen((asserted, at) -> mfp.setPin(Mfp.DISK_PIN, !asserted));
    }

    Map<String, Line> lines() {
        return Map.of(DISK_INTERRUPT, backplane.line(DISK_INTERRUPT));
    }

    void plugMonitor(boolean colour) {
        mfp.setPin(Mfp.COLOUR_MONITOR_PIN, colour);
    }

    /** The reset button and the RESET instruction. */
    void reset(long now) {
        catchUp(now);
        sound.reset(nanos.getAsLong());
        backplane.reset(nanos.getAsLong());
        mfp.reset();
        shifter.reset(now);
        keyboard.reset();
        replan();
    }

    /** The instant of the next event. */
    long due() {
        return due;
    }

    /** Schedules a recalculation of the events and the interrupts before the next instruction. */
    void replan() {
        due = 0;
    }

    private void catchUp(long now) {
        backplane.runUntil(nanos.getAsLong());
        runUntil(now);
    }

    void runUntil(long now) {
        if (now < due) {
            return;
        }
        if (now >= beam.frameEnd()) {
            shifter.startFrame(now);
            framePending = true;
        }
        if (now >= nextLine) {
            nextLine = Cycles.NEVER;
        }
        mfp.runUntil(now);
        acia.runUntil(now);
        keyboard.runUntil(now);
        updateKeyboardInterrupt();
        due = Math.min(
                Math.min(beam.frameEnd(), nextLine),
                Math.min(mfp.nextEvent(), Math.min(acia.nextEvent(), keyboard.nextEvent())));
    }

    private void updateKeyboardInterrupt() {
        mfp.setPin(Mfp.KEYBOARD_PIN, !acia.interrupting());
    }

    int interruptLevel() {
        if (mfp.interrupting()) {
            return MFP_LEVEL;
        }
        return framePending ? FRAME_LEVEL : (nextLine == Cycles.NEVER ? LINE_LEVEL : 0);
    }

    /** Returns the vector, as {@link WordBus#acknowledge} does. */
    int acknowledge(int level, long now) {
        runUntil(now);
        replan();
        framePending &= level != FRAME_LEVEL;
        if (level == LINE_LEVEL) {
            nextLine = beam.nextLine(now);
        }
        return level == MFP_LEVEL ? mfp.acknowledge(now) : WordBus.AUTOVECTOR;
    }

    int read(int address, Width width, long now) {
        catchUp(now);
        if (DISK_PAGE.contains(address)) {
            int outcome = backplane.read(address, width, nanos.getAsLong());
            return resolveUnanswered(outcome, address, width == Width.WORD ? 0xFFFF : 0xFF);
        }
        int first = readByte(address, now);
        if (first < 0) {
            return first;
        }
        return Access.withWait(
                width == Width.BYTE ? first : (first << 8) | readByte(address + 1, now), getWaitCycles(address));
    }

    /**
     * Whether a read of {@code address} has no side effect, and returns the same value until the next event. Loaders
     * poll these.
     */
    static boolean changesOnlyAtEvents(int address) {
        return address == MFP_PINS || DMA_COUNTER.contains(address);
    }

    private static int getWaitCycles(int address) {
        if (ACIAS.contains(address)) {
            return ACIA_WAIT;
        }
        return MFP.contains(address) || SOUND_CHIP.contains(address) ? CHIP_WAIT : 0;
    }

    private static boolean isMfpRegister(int address) {
        return address % 2 != 0 && address <= MFP_LAST_REGISTER;
    }

    private int readByte(int address, long now) {
        if (MFP.contains(address)) {
            return isMfpRegister(address) ? mfp.read((address - MFP.first()) / 2, now) : 0xFF;
        } else if (SOUND_CHIP.contains(address)) {
            return address % 4 == 0 ? sound.read() : 0xFF;
        } else if (ACIAS.contains(address)) {
            return readAcia(address);
        } else if (Shifter.decodes(address)) {
            return shifter.read(address, now);
        } else if (MEMORY_CONTROLLER.contains(address)) {
            return address == MEMORY_BANKS ? ram.configuration() : 0xFF;
        }
        return Access.BUS_ERROR;
    }

    private int readAcia(int address) {
        int value = switch (address) {
            case KEYBOARD_STATUS -> acia.status();
            case KEYBOARD_DATA -> acia.takeByte();
            // Always ready to send, with nothing received.
            case MIDI_STATUS -> 0x02;
            default -> 0xFF;
        };
        if (address == KEYBOARD_DATA) {
            updateKeyboardInterrupt();
            replan();
        }
        return value;
    }

    int write(int address, Width width, int value, long now) {
        catchUp(now);
        if (DISK_PAGE.contains(address)) {
            return resolveUnanswered(backplane.write(address, width, value, nanos.getAsLong()), address, Access.DONE);
        }
        if (!writeByte(address, (width == Width.WORD ? value >> 8 : value) & 0xFF, now)) {
            return Access.BUS_ERROR;
        }
        // The sound chip is on the high half of the bus, where a byte appears for either address.
        if (width == Width.WORD && !SOUND_CHIP.contains(address)) {
            writeByte(address + 1, value & 0xFF, now);
        }
        return Access.withWait(Access.DONE, getWaitCycles(address));
    }

    /** Returns whether a device decodes {@code address}. */
    private boolean writeByte(int address, int value, long now) {
        if (MFP.contains(address)) {
            if (isMfpRegister(address)) {
                mfp.write((address - MFP.first()) / 2, value, now);
                replan();
            }
        } else if (SOUND_CHIP.contains(address)) {
            if ((address & 2) == 0) {
                sound.select(value);
            } else {
                sound.write(value, nanos.getAsLong());
            }
        } else if (ACIAS.contains(address)) {
            writeAcia(address, value, now);
        } else if (Shifter.decodes(address)) {
            shifter.write(address, value, now);
        } else if (address == MEMORY_BANKS) {
            ram.configure(value);
        } else {
            return MEMORY_CONTROLLER.contains(address);
        }
        return true;
    }

    private void writeAcia(int address, int value, long now) {
        if (address == KEYBOARD_STATUS) {
            acia.control(value);
        } else if (address == KEYBOARD_DATA) {
            keyboard.receive(value, acia.send(now));
        }
        updateKeyboardInterrupt();
        replan();
    }

    private static int resolveUnanswered(int outcome, int address, int floating) {
        if (outcome != Access.UNANSWERED) {
            return outcome;
        }
        return DMA_CHIP.contains(address) ? floating : Access.BUS_ERROR;
    }

    void save(DataOutput out) throws IOException {
        sound.save(out);
        mfp.save(out);
        acia.save(out);
        keyboard.save(out);
        shifter.save(out);
        beam.save(out);
        out.writeByte(ram.configuration());
        out.writeBoolean(framePending);
        out.writeLong(nextLine);
    }

    /**
     * {@code instant} is the state's time in nanoseconds. After a state of version 1, call {@link #resumeVersionOne}.
     */
    void load(DataInput in, int version, long instant) throws IOException {
        sound.load(in, instant);
        mfp.load(in);
        acia.load(in, version);
        if (version == 1) {
            keyboard.loadVersionOne(in);
            shifter.load(in, version);
            // Version 1 mapped RAM linearly, regardless of this register.
            in.readByte();
            ram.fit(ram.banks());
        } else {
            keyboard.load(in, version);
            shifter.load(in, version);
            beam.load(in);
            ram.configure(in.readUnsignedByte());
            framePending = in.readBoolean();
            nextLine = in.readLong();
        }
        replan();
    }

    /** Applies the frame state that version 1 stored outside the devices. */
    void resumeVersionOne(boolean pending, long frameEnd, long now) {
        framePending = pending;
        nextLine = Cycles.NEVER;
        beam.resumeMonoFrame(frameEnd);
        mfp.setTimerModes(now);
    }
}

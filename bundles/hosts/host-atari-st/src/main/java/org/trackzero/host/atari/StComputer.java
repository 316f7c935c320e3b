package org.trackzero.host.atari;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.bus.Memory;
import org.trackzero.api.bus.Width;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.host.Host;
import org.trackzero.api.host.Processor;
import org.trackzero.api.host.Terminal;
import org.trackzero.api.part.Adjustable;
import org.trackzero.api.part.Part;
import org.trackzero.api.part.Settings;
import org.trackzero.api.wire.Line;

/** An ST with its processor running: enough for TOS, and for the loaders of games. */
final class StComputer implements Host, Bus, Adjustable {
    private static final int STATE_VERSION = 3;

    private final StProcessor processor;
    private final Devices devices;
    private final StRam ram;
    private final Terminal terminal;
    private boolean resetPending = true;

    /** The RAM size at power-on. A change of size requires a power cycle. */
    private int poweredBytes;

    StComputer(Backplane backplane, byte[] rom, Settings settings) {
        processor = new StProcessor(backplane, rom, settings.get(StSettings.RAM));
        devices = processor.devices;
        ram = processor.ram;
        terminal = new StTerminal(processor, this::restart);
        poweredBytes = ram.size();
        adjust(settings);
    }

    @Override
    public void adjust(Settings values) {
        devices.plugMonitor(values.get(StSettings.MONITOR).equals("colour"));
        if (values.get(StSettings.RAM) != ram.banks()) {
            ram.fit(values.get(StSettings.RAM));
        }
    }

    @Override
    public Bus bus() {
        return this;
    }

    @Override
    public Memory memory() {
        return ram;
    }

    @Override
    public Map<String, Line> lines() {
        return devices.lines();
    }

    @Override
    public long now() {
        return processor.now();
    }

    @Override
    public void runUntil(long instant) {
        long end = Cycles.ofNanos(instant);
        if (!processor.isHeld() && processor.cycles() < end) {
            startIfPending();
        }
        processor.runUntil(end);
    }

    private void startIfPending() {
        if (poweredBytes != ram.size()) {
            poweredBytes = ram.size();
            ram.clear();
            reset();
        }
        if (resetPending) {
            resetPending = false;
            processor.reset();
        }
    }

    @Override
    public void holdProcessor(boolean held) {
        processor.hold(held);
    }

    @Override
    public int read(int address, Width width) {
        return processor.map.read(address, width, processor.cycles());
    }

    @Override
    public int write(int address, Width width, int value) {
        return processor.map.write(address, width, value, processor.cycles());
    }

    @Override
    public void reset() {
        restart(0);
    }

    private void restart(int heldKey) {
        processor.resetDevices();
        devices.keyboard.restart(heldKey, processor.cycles());
        processor.console.clear();
        resetPending = true;
    }

    @Override
    public Optional<Terminal> terminal() {
        return Optional.of(terminal);
    }

    @Override
    public Optional<Processor> processor() {
        return Optional.of(processor);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeByte(STATE_VERSION);
        out.writeLong(now());
        ram.save(out);
        devices.save(out);
        processor.save(out);
        processor.console.save(out);
        out.writeBoolean(resetPending);
        out.writeInt(poweredBytes);
    }

    @Override
    public void load(DataInput in) throws IOException {
        int version = Part.readVersion(in, STATE_VERSION);
        long now = in.readLong();
        ram.load(in);
        devices.load(in, version, now);
        processor.load(in);
        processor.console.load(in);
        resetPending = in.readBoolean();
        if (version == 1) {
            devices.resumeVersionOne(in.readBoolean(), in.readLong(), processor.cycles());
        }
        poweredBytes = version == 1 ? ram.size() : in.readInt();
    }
}

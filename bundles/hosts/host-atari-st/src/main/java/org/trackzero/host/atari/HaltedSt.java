package org.trackzero.host.atari;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Map;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.bus.Memory;
import org.trackzero.api.bus.Width;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.host.Host;
import org.trackzero.api.part.Adjustable;
import org.trackzero.api.part.Part;
import org.trackzero.api.part.Settings;
import org.trackzero.api.time.Deadline;
import org.trackzero.api.time.Time;
import org.trackzero.api.wire.Line;

/** The computer with no firmware and no monitor: RAM and the devices, for a scenario to drive. */
final class HaltedSt implements Host, Bus, Adjustable {
    private static final int STATE_VERSION = 3;

    private final Backplane backplane;
    private final Deadline disk;
    private final StRam ram;
    private final Devices devices;
    private final MemoryMap map;
    private long now;

    HaltedSt(Backplane backplane, Settings settings) {
        this.backplane = backplane;
        disk = backplane.deadline();
        ram = new StRam(settings.get(StSettings.RAM), cycles -> {});
        devices = new Devices(backplane, ram, this::now);
        map = new MemoryMap(ram, new byte[0], devices);
    }

    @Override
    public void adjust(Settings values) {
        if (values.get(StSettings.RAM) != ram.banks()) {
            ram.fit(values.get(StSettings.RAM));
        }
    }

    @Override
    public long now() {
        return now;
    }

    @Override
    public void runUntil(long instant) {
        // A listener that reads the time gets the time of the event that it handles.
        for (long due = disk.due(); due <= instant && due != Time.NEVER; due = disk.due()) {
            now = Math.max(now, due);
            backplane.runUntil(now);
        }
        now = Math.max(now, instant);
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
    public int read(int address, Width width) {
        return map.read(address, width, Cycles.ofNanos(now));
    }

    @Override
    public int write(int address, Width width, int value) {
        return map.write(address, width, value, Cycles.ofNanos(now));
    }

    @Override
    public Map<String, Line> lines() {
        return devices.lines();
    }

    @Override
    public void reset() {
        devices.reset(Cycles.ofNanos(now));
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeByte(STATE_VERSION);
        out.writeLong(now);
        ram.save(out);
        devices.save(out);
    }

    @Override
    public void load(DataInput in) throws IOException {
        int version = Part.readVersion(in, STATE_VERSION);
        now = in.readLong();
        ram.load(in);
        devices.load(in, version, now);
        if (version == 1) {
            devices.resumeVersionOne(false, Cycles.ofNanos(now), Cycles.ofNanos(now));
        }
    }

    @Override
    public boolean onlyKeepsTime() {
        return true;
    }
}

package com.example.sbc;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Map;
import org.trackzero.api.bus.Access;
import org.trackzero.api.bus.AddressRange;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.bus.ByteBus;
import org.trackzero.api.bus.Memory;
import org.trackzero.api.bus.Ram;
import org.trackzero.api.bus.Width;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.host.Host;
import org.trackzero.api.part.Part;
import org.trackzero.api.time.CycleClock;
import org.trackzero.api.wire.ActivityListener;
import org.trackzero.api.wire.Line;
import org.trackzero.cpu.m6502.Cpu6502;
import org.trackzero.cpu.m6502.CycleBus;

/** A 6502 with 32 KB of RAM, an expansion connector at $FF00 and a boot ROM. */
final class Sbc extends ByteBus implements Host {
    static final AddressRange EXPANSION = new AddressRange(0xFF00, BootRom.START - 1);

    private static final int STATE_VERSION = 1;
    private static final int DRIVE_LIGHT = 0xFE00;

    private final CycleClock clock;
    private final Ram ram = new Ram(0x8000);
    private final Backplane backplane;
    private final Line irq;
    private long cycles;
    private boolean light;
    private boolean held;
    private final Cpu6502 cpu = Cpu6502.nmos(new CycleBus() {
        @Override
        public int read(int address) {
            cycles++;
            int outcome = readByte(address);
            cycles += Access.waitCycles(outcome);
            return Access.value(outcome);
        }

        @Override
        public void write(int address, int value) {
            cycles++;
            int outcome = writeByte(address, value);
            cycles += Access.waitCycles(outcome);
        }
    });

    Sbc(Backplane backplane, long hertz) {
        clock = new CycleClock(hertz);
        this.backplane = backplane;
        irq = backplane.line("irq");
        backplane.listen(new ActivityListener() {
            @Override
            public void motor(boolean on, long at) {
                light = on;
            }
        });
        cpu.reset();
        cycles = 0;
    }

    @Override
    public long now() {
        return clock.toNanos(cycles);
    }

    @Override
    public void runUntil(long instant) {
        while (now() < instant) {
            if (held) {
                cycles++;
            } else {
                cpu.setIrq(irq.asserted());
                cpu.step();
            }
            if (now() >= backplane.deadline().due()) {
                backplane.runUntil(now());
            }
        }
    }

    @Override
    protected int readByte(int address) {
        if (EXPANSION.contains(address)) {
            int outcome = backplane.read(address, Width.BYTE, now());
            return Access.answered(outcome) ? outcome : 0xFF;
        }
        if (address == DRIVE_LIGHT) {
            return light ? 1 : 0;
        }
        return address >= BootRom.START ? BootRom.read(address) : ram.read(address);
    }

    @Override
    protected int writeByte(int address, int value) {
        if (EXPANSION.contains(address)) {
            int outcome = backplane.write(address, Width.BYTE, value, now());
            return Access.answered(outcome) ? outcome : Access.DONE;
        }
        ram.write(address, value);
        return Access.DONE;
    }

    @Override
    public void holdProcessor(boolean hold) {
        held = hold;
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
        return Map.of("irq", irq);
    }

    @Override
    public void reset() {
        backplane.reset(now());
        cpu.reset();
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeByte(STATE_VERSION);
        out.writeLong(cycles);
        out.writeBoolean(light);
        ram.save(out);
        cpu.save(out);
    }

    @Override
    public void load(DataInput in) throws IOException {
        Part.expectVersion(in, STATE_VERSION);
        cycles = in.readLong();
        light = in.readBoolean();
        ram.load(in);
        cpu.load(in);
    }
}

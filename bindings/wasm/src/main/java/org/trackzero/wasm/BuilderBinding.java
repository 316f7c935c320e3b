package org.trackzero.wasm;

import org.teavm.jso.JSExport;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSObject;
import org.trackzero.api.bus.Memory;
import org.trackzero.floppy.Floppy;
import org.trackzero.floppy.FloppyBuilder;

/** Exports a {@link FloppyBuilder}, whose methods have the same names. */
public final class BuilderBinding {
    @JSFunctor
    interface WarningCallback extends JSObject {
        void warn(String message);
    }

    interface HostMemory extends JSObject {
        int size();

        int read(int address);

        void write(int address, int value);

        void steal(int cycles);
    }

    private record MemoryAdapter(HostMemory memory) implements Memory {
        @Override
        public int size() {
            return memory.size();
        }

        @Override
        public int read(int address) {
            return memory.read(address) & 0xFF;
        }

        @Override
        public void write(int address, int value) {
            memory.write(address, value & 0xFF);
        }

        @Override
        public void steal(int cycles) {
            memory.steal(cycles);
        }
    }

    private final FloppyBuilder builder;
    private boolean fastLoading;

    @JSExport
    public BuilderBinding(String name, boolean isBoard) {
        builder = isBoard ? Floppy.board(name) : Floppy.chip(name);
    }

    @JSExport
    public void cpuHertz(double hertz) {
        builder.cpuHertz((long) hertz);
    }

    @JSExport
    public void chip(String model) {
        builder.chip(model);
    }

    @JSExport
    public void chipHertz(double hertz) {
        builder.chipHertz((long) hertz);
    }

    @JSExport
    public void drives(int count, String model) {
        builder.drives(count, model);
    }

    @JSExport
    public void fastLoading(boolean enabled) {
        builder.fastLoading(enabled);
        fastLoading = enabled;
    }

    @JSExport
    public void memory(HostMemory memory) {
        builder.memory(new MemoryAdapter(memory));
    }

    @JSExport
    public void warnings(WarningCallback callback) {
        builder.warnings(callback::warn);
    }

    @JSExport
    public FloppyBinding build() {
        return new FloppyBinding(builder.build(), fastLoading);
    }
}

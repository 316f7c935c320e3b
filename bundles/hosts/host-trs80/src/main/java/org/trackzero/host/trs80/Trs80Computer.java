package org.trackzero.host.trs80;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.trackzero.api.bus.Bus;
import org.trackzero.api.bus.Memory;
import org.trackzero.api.host.Backplane;
import org.trackzero.api.host.Host;
import org.trackzero.api.host.Processor;
import org.trackzero.api.host.Terminal;
import org.trackzero.api.part.Part;
import org.trackzero.api.wire.Line;

/** A Model I or III with 48 KB and its processor running: enough for BASIC and the disk operating systems. */
final class Trs80Computer implements Host, Terminal {
    private static final int STATE_VERSION = 1;

    private final Backplane backplane;
    private final Trs80Processor processor;
    private final Keyboard keyboard;
    private final Screen screen;
    private final Map<String, Line> lines;

    Trs80Computer(Backplane backplane, Design design, byte[] rom, Set<String> inputs) {
        this.backplane = backplane;
        processor = new Trs80Processor(backplane, design, rom);
        keyboard = processor.devices.keyboard;
        screen = new Screen(processor.map.ram, design);
        lines = inputs.stream().collect(Collectors.toUnmodifiableMap(name -> name, backplane::line));
    }

    @Override
    public long now() {
        return processor.now();
    }

    @Override
    public void runUntil(long instant) {
        processor.runUntil(instant);
    }

    @Override
    public void holdProcessor(boolean held) {
        processor.hold(held);
    }

    @Override
    public Bus bus() {
        return processor.map;
    }

    @Override
    public Memory memory() {
        return processor.map.ram;
    }

    @Override
    public Map<String, Line> lines() {
        return lines;
    }

    @Override
    public void reset() {
        restart(0);
    }

    @Override
    public void resetHolding(String key) {
        restart(KeyMatrix.named(key));
    }

    private void restart(long heldKey) {
        backplane.reset(now());
        processor.devices.reset();
        processor.reset();
        keyboard.restart(heldKey, now());
    }

    @Override
    public Optional<Processor> processor() {
        return Optional.of(processor);
    }

    @Override
    public Optional<Terminal> terminal() {
        return Optional.of(this);
    }

    @Override
    public void type(String text) {
        keyboard.type(text.codePoints().mapToObj(KeyMatrix::stroke).toList(), now());
    }

    @Override
    public List<String> keys() {
        return KeyMatrix.names();
    }

    @Override
    public void typeKeys(List<String> together) {
        keyboard.type(List.of(together.stream().mapToLong(KeyMatrix::named).reduce(0, (a, b) -> a | b)), now());
    }

    @Override
    public void setKey(String key, boolean down) {
        keyboard.setKeys(KeyMatrix.named(key), down);
    }

    @Override
    public boolean isTyping() {
        return keyboard.isTyping();
    }

    @Override
    public List<String> screen() {
        return screen.text(processor.devices.isWide());
    }

    @Override
    public Picture picture() {
        return screen.picture(processor.devices.isWide());
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeByte(STATE_VERSION);
        processor.save(out);
    }

    @Override
    public void load(DataInput in) throws IOException {
        Part.expectVersion(in, STATE_VERSION);
        processor.load(in);
    }
}

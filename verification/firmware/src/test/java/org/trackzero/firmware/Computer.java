package org.trackzero.firmware;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.host.Host;
import org.trackzero.api.time.Time;
import org.trackzero.codec.DiskLayout;
import org.trackzero.filing.EmptyDisks;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineSpec;
import org.trackzero.scenario.Player;
import org.trackzero.scenario.Scenario;

/** A machine with firmware, and a directory for the files that its scenarios name. */
final class Computer implements AutoCloseable {
    private static final Catalog CATALOG = Catalog.fromClassPath();

    final Machine machine;
    final List<String> printed = new ArrayList<>();

    private final Path directory;
    private final Player player;

    Computer(Path directory, Map<String, String> keys) {
        this.directory = directory;
        machine = Machine.start(MachineSpec.of(keys, CATALOG), CATALOG, warning -> {});
        player = new Player(machine, printed::add);
    }

    /** Takes {@code bbc-b} or {@code bbc-master}. */
    static Computer bbc(Path directory, String base) {
        if (base.equals("bbc-master")) {
            return new Computer(
                    directory,
                    Map.of("base", base, "rom.os", Outside.rom("mos3.20").toString()));
        }
        return modelB(directory, "dfs1770.rom");
    }

    static Computer modelB(Path directory, String filingSystem) {
        return new Computer(
                directory,
                Map.of(
                        "base", "bbc-b",
                        "rom.os", Outside.rom("os.rom").toString(),
                        "rom.15", Outside.rom("BASIC.ROM").toString(),
                        "rom.14", Outside.rom(filingSystem).toString()));
    }

    static Computer st(Path directory, Path rom) {
        return new Computer(directory, Map.of("base", "atari-st", "rom.os", rom.toString()));
    }

    /** Takes {@code trs80-1} or {@code trs80-3}. */
    static Computer trs80(Path directory, String base, Map<String, String> moreKeys) {
        Path rom = Outside.rom(base.equals("trs80-1") ? "model1-level2.rom" : "model3.rom");
        Map<String, String> keys = new HashMap<>(moreKeys);
        keys.putAll(Map.of("base", base, "rom.os", rom.toString()));
        return new Computer(directory, keys);
    }

    static String resource(String name) throws IOException {
        try (InputStream in = Computer.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    void playFile(String name) throws IOException {
        player.play(Scenario.parse(resource(name), name, directory));
    }

    void play(String... lines) {
        player.play(Scenario.parse(List.of(lines), "test", directory));
    }

    String fact(String name) {
        return player.fact(name);
    }

    byte[] ram(int address, int length) {
        byte[] bytes = new byte[length];
        IntStream.range(0, length)
                .forEach(i -> bytes[i] = (byte) machine.host().memory().read(address + i));
        return bytes;
    }

    /** Plays a scenario that takes a snapshot, and checks that another machine which restores it ends up the same. */
    void assertSnapshotLeadsToTheSameState(String scenario, Computer other) throws IOException {
        playFile(scenario);
        other.play("restore loading.tzs");
        long end = machine.host().now() + Time.SECOND;
        assertThat(other.machine.host().now()).isBetween(1L, machine.host().now() - 1);
        machine.host().runUntil(end);
        other.machine.host().runUntil(end);
        int size = machine.host().memory().size();
        assertThat(other.ram(0, size)).isEqualTo(ram(0, size));
        assertThat(other.fact("screen")).isEqualTo(fact("screen"));
        assertThat(other.machine.host().now()).isEqualTo(machine.host().now());
    }

    /** Lets time pass until a byte of RAM has a value, and returns the time in seconds. */
    double awaitByte(int address, int value) {
        Host host = machine.host();
        for (long limit = host.now() + 100 * Time.SECOND; host.memory().read(address) != value; ) {
            assertThat(host.now()).as("the guest's signal").isLessThan(limit);
            host.runUntil(host.now() + 5 * Time.MILLISECOND);
        }
        return host.now() / 1e9;
    }

    @Override
    public void close() {
        machine.close();
        assertThat(machine.disks().takeFailures()).isEmpty();
    }

    /** A disk of a standard layout, with an empty file system. */
    static Disk createEmptyDisk(String layoutName) {
        DiskLayout layout = DiskLayout.named(layoutName).orElseThrow();
        return layout.disk(EmptyDisks.withFilingSystem(layout).orElseThrow());
    }
}

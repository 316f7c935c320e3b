package org.trackzero.conformance;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.trackzero.api.controller.Controller;
import org.trackzero.api.disk.Disk;
import org.trackzero.api.disk.Encoding;
import org.trackzero.api.disk.Track;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineSpec;
import org.trackzero.scenario.Player;
import org.trackzero.scenario.Scenario;
import org.trackzero.scenario.Surroundings;

/** A machine with scratch disks and a player, for one test. */
final class Bench implements AutoCloseable {
    static final Catalog CATALOG = Catalog.fromClassPath();

    final Machine machine;
    final Player player;
    private final Path directory;

    Bench(MachineSpec spec, Surroundings surroundings, Path directory) {
        this.directory = directory;
        machine = Machine.startWithScratchDisks(spec, CATALOG, warning -> {});
        player = new Player(machine, line -> {}, surroundings);
    }

    /** Paths in its scenarios are relative to the directory. */
    static Bench of(String machine, Path directory) {
        return new Bench(MachineSpec.load(machine, CATALOG), Surroundings.PLAIN, directory);
    }

    static MachineSpec bareWith(String chip) {
        return MachineSpec.load("bare", CATALOG).with("chip", chip, Path.of(""));
    }

    /** The plain board, with the head on track 0 of a disk whose tracks are all alike. */
    static Bench withChip(String chip, Encoding encoding, Track track) {
        return new Bench(bareWith(chip), Surroundings.PLAIN, Path.of(""))
                .insert(Disk.of(80, 1, (cylinder, side) -> track))
                .play("select 0 " + encoding + "; exec 0; await index low; await index");
    }

    static byte[] filled(int value, int length) {
        byte[] bytes = new byte[length];
        Arrays.fill(bytes, (byte) value);
        return bytes;
    }

    Bench insert(Disk disk) {
        machine.disks().insert(0, disk);
        return this;
    }

    /** Plays lines that are separated by semicolons. */
    Bench play(String lines) {
        player.play(Scenario.parse(lines.replace(';', '\n'), "test.tz", directory));
        return this;
    }

    Bench set(Controller.Input pin, boolean asserted) {
        machine.controller().set(pin, asserted, now());
        return this;
    }

    boolean is(Controller.Output pin) {
        return machine.controller().line(pin).asserted();
    }

    long now() {
        return machine.host().now();
    }

    /** Cylinder 0, side 0, as it is now. */
    Track track() {
        return machine.disks().disk(0).orElseThrow().track(0, 0);
    }

    byte[] bytes() {
        return HexFormat.of().parseHex(player.fact("bytes"));
    }

    @Override
    public void close() {
        machine.close();
    }
}

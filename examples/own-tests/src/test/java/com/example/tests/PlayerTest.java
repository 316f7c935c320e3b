package com.example.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineSpec;
import org.trackzero.machine.Snapshot;
import org.trackzero.scenario.Player;
import org.trackzero.scenario.Scenario;

/** Machines with neither the testkit nor a framework. */
class PlayerTest {
    @Test
    void playsAFile() {
        Catalog catalog = Catalog.fromClassPath();
        try (Machine machine = Machine.start(MachineSpec.load("bbc-b", catalog), catalog, System.err::println);
                Player player = new Player(machine, System.out::println)) {
            player.play(Scenario.read(Path.of("tests/boot-sector.tz")));
            assertEquals("512", player.fact("count"));
        }
    }

    @Test
    void rewinds() {
        Catalog catalog = Catalog.fromClassPath();
        try (Machine machine = Machine.start(MachineSpec.load("bbc-b", catalog), catalog, System.err::println);
                Player player = new Player(machine, System.out::println)) {
            Snapshot frame = machine.snapshot();    // shares every unchanged track with the one before
            player.play(Scenario.read(Path.of("tests/boot-sector.tz")));
            machine.restore(frame);
            byte[] stored = frame.toBytes();        // Snapshot.fromBytes(stored) reads it
            assertEquals("0.000us", player.fact("time"));
            machine.restore(Snapshot.fromBytes(stored));
        }
    }
}

package org.trackzero.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.trackzero.api.disk.Disk;
import org.trackzero.codec.DiskLayout;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineSpec;

/** A machine with scratch disks and a player, for one test. */
final class Rig implements AutoCloseable {
    static final Surroundings SKIPPING = new Surroundings() {
        @Override
        public boolean maySkip() {
            return true;
        }
    };

    final Machine machine;
    final List<String> printed = new ArrayList<>();
    final Player player;
    Path directory = Path.of("");

    Rig(String name) {
        this(name, Surroundings.PLAIN);
    }

    Rig(String name, Surroundings surroundings) {
        this(Map.of("base", name), surroundings);
    }

    private Rig(Map<String, String> keys, Surroundings surroundings) {
        Catalog catalog = Catalog.fromClassPath();
        machine = Machine.startWithScratchDisks(MachineSpec.of(keys, catalog), catalog, printed::add);
        player = new Player(machine, printed::add, surroundings);
    }

    /**
     * A BBC Micro whose ROM is all zeros, which is enough for it to have a screen. Paths are relative to the directory.
     */
    static Rig withFirmware(Path directory) throws IOException {
        Path rom = Files.write(directory.resolve("os.rom"), new byte[16_384]);
        Rig rig = new Rig(Map.of("base", "bbc-b", "rom.os", rom.toString()), Surroundings.PLAIN);
        rig.directory = directory;
        return rig;
    }

    /** Drive 0 holds a newly formatted disk, and is selected. */
    static Rig withDisk(String name, String layout) {
        DiskLayout known = DiskLayout.named(layout).orElseThrow();
        return new Rig(name).insert(known.formatted()).play("select 0 " + known.encoding());
    }

    Rig insert(Disk disk) {
        machine.disks().insert(0, disk);
        return this;
    }

    /** Plays lines that are separated by line ends or semicolons. */
    Rig play(String lines) {
        player.play(Scenario.parse(lines.replace(';', '\n'), "test.tz", directory));
        return this;
    }

    ScenarioException failure(String lines) {
        ScenarioException failure = catchThrowableOfType(ScenarioException.class, () -> play(lines));
        assertThat(failure).as("the failure of: " + lines).isNotNull();
        return failure;
    }

    String fact(String name) {
        return player.fact(name);
    }

    byte[] bytes() {
        return HexFormat.of().parseHex(fact("bytes"));
    }

    @Override
    public void close() {
        machine.close();
    }
}

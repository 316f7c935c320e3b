package org.trackzero.images;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.trackzero.machine.Catalog;
import org.trackzero.machine.Machine;
import org.trackzero.machine.MachineSpec;
import org.trackzero.scenario.Player;
import org.trackzero.scenario.Scenario;

/** A machine that plays scenario lines, which semicolons separate. */
final class Guest implements AutoCloseable {
    private static final Catalog CATALOG = Catalog.fromClassPath();

    final Machine machine;
    private final Player player;
    private final Path directory;

    Guest(Path directory, Map<String, String> keys) {
        this.directory = directory;
        machine = Machine.start(MachineSpec.of(keys, CATALOG), CATALOG, warning -> {});
        player = new Player(machine, line -> {});
    }

    Guest play(String lines) {
        player.play(Scenario.parse(List.of(lines.split(";")), "test", directory));
        return this;
    }

    byte[] bytes() {
        return HexFormat.of().parseHex(player.fact("bytes"));
    }

    int number(String fact) {
        return Integer.decode(player.fact(fact));
    }

    @Override
    public void close() {
        machine.close();
        assertThat(machine.disks().takeFailures()).isEmpty();
    }
}
